package weather

import (
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/model"
)

// rectangles are the surfaces that have a corner and a size in place of vertices.
var rectangles = strings.Fields(`Wall:Exterior Wall:Adiabatic Wall:Underground Wall:Interzone Roof Ceiling:Adiabatic Ceiling:Interzone
	Floor:GroundContact Floor:Adiabatic Floor:Interzone`)

// zoneHeight gives that of a zone's centroid: the mean of its walls, floors and roofs, by area.
func (r *siteReader) zoneHeight(zone string) (height float64, isKnown bool) {
	_, isZone := named(r.model.All("Zone"), zone)
	if !isZone || len(r.model.All(rectangles...)) > 0 {
		return 0, false
	}
	var moment, total float64
	for _, o := range r.model.All("BuildingSurface:Detailed", "Wall:Detailed", "RoofCeiling:Detailed", "Floor:Detailed") {
		zoneField := 2
		if strings.EqualFold(o.Type, "BuildingSurface:Detailed") {
			zoneField++
		}
		// Version 9.6 put a space's name after the zone's.
		boundary := zoneField + 1
		if (len(o.Fields)-boundary)%3 != 0 {
			boundary++
		}
		owner := o.Field(zoneField).Text
		if !strings.EqualFold(owner, zone) && !strings.EqualFold(r.zoneBehind(o, boundary), zone) {
			continue
		}
		area, z := r.polygon(o, boundary+6).areaAndHeight()
		moment += float64(area * (z + r.originHeight(owner)))
		total += area
	}
	return moment / total, total > 0
}

// zoneBehind names the zone that EnergyPlus gives a copy of a surface, if any.
func (r *siteReader) zoneBehind(surface model.Object, boundary int) string {
	name := surface.Field(boundary + 1).Text
	switch strings.ToUpper(surface.Field(boundary).Text) {
	case "ZONE":
		return name
	case "SPACE":
		space, _ := named(r.model.All("Space"), name)
		return space.Field(1).Text
	}
	return ""
}

func (r *siteReader) originHeight(zone string) float64 {
	if !strings.EqualFold(r.only("GlobalGeometryRules").Field(2).Text, "Relative") {
		return 0
	}
	o, _ := named(r.model.All("Zone"), zone)
	return r.Number(o.Field(4), 0)
}

type vector struct{ x, y, z float64 }

func (a vector) minus(b vector) vector { return vector{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a vector) dot(b vector) float64  { return float64(a.x*b.x) + float64(a.y*b.y) + float64(a.z*b.z) }

// spanned is normal to the triangle, and twice as long as its area.
func spanned(first, second, third vector) vector {
	a, b := second.minus(first), third.minus(first)
	return vector{float64(a.y*b.z) - float64(a.z*b.y), float64(a.z*b.x) - float64(a.x*b.z), float64(a.x*b.y) - float64(a.y*b.x)}
}

type polygon []vector

// polygon leaves out the vertices that are no corners, as EnergyPlus does.
func (r *siteReader) polygon(o model.Object, first int) (p polygon) {
	for i := first; i+2 < len(o.Fields); i += 3 {
		p = append(p, vector{r.Number(o.Field(i), 0), r.Number(o.Field(i+1), 0), r.Number(o.Field(i+2), 0)})
	}
	for i := len(p) - 1; i >= 0 && len(p) > 3; i-- {
		if n := spanned(p[(i+len(p)-1)%len(p)], p[i], p[(i+1)%len(p)]); n.dot(n) < 1e-12 {
			p = slices.Delete(p, i, i+1)
		}
	}
	return p
}

// areaAndHeight gives the height of the centroid. Beyond four vertices, EnergyPlus takes their mean for that.
func (p polygon) areaAndHeight() (area, height float64) {
	var normal vector
	for i := 2; i < len(p); i++ {
		normal = normal.minus(spanned(p[0], p[i], p[i-1]))
	}
	squared := normal.dot(normal)
	switch {
	case squared == 0:
	case len(p) > 4:
		for _, vertex := range p {
			height += vertex.z / float64(len(p))
		}
	default:
		for i := 2; i < len(p); i++ {
			share := spanned(p[0], p[i-1], p[i]).dot(normal) / squared
			height += share * (p[0].z + p[i-1].z + p[i].z) / 3
		}
	}
	return math.Sqrt(squared) / 2, height
}
