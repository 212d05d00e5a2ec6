// Package keys finds the names by which EnergyPlus knows the parts of a building.
package keys

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

// Node stands for the class of nodes, which have no objects of their own.
const Node = "Node"

// Class is what the IDD says of a class of objects.
type Class struct {
	Name    string
	Unnamed bool  // its first field is no name
	Nodes   []int // the fields that name nodes
}

// Key is one name that EnergyPlus may register.
type Key struct {
	Name string
	// Class can end in a variant that offers more or less than the rest, as in BuildingSurface:Detailed/Outdoors.
	Class string
	// Doubtful marks a name that only some versions or settings register.
	Doubtful bool
}

// Index is the keys of a model.
type Index struct {
	All []Key
	// Split has the keys that stand for an object which is given to several zones, by its name in upper case.
	Split  map[string][]Key
	byName map[string][]Key
}

var (
	perSpace = pattern.Lazy(`^(People$|Lights$|\w+Equipment|InternalMass$|Zone(Infiltration|Ventilation|Baseboard|Mixing|CrossMixing|Control):?)`)
	gain     = pattern.Lazy(`^(People|Lights|\w+Equipment)$`)
	// EnergyPlus marks the surfaces and spaces that it adds to a model.
	addedByEngine = pattern.Lazy(`^(MIR-|IZ-)|(-REMAINDER|\.2| LEFT| RIGHT)$`)
	notInBuilding = pattern.Lazy(`^(EnergyManagementSystem|Output|Meter):`)
	// openStudio has the classes that OpenStudio calls something else.
	openStudio = map[string]string{"ThermalZone": "Zone", "Surface": "BuildingSurface:Detailed", "SubSurface": "FenestrationSurface:Detailed"}
)

// Of indexes a model. The classes are by name in upper case.
func Of(m *model.Model, classes map[string]Class) *Index {
	x := &Index{Split: map[string][]Key{}, byName: map[string][]Key{}}
	rooms := roomsOf(m)
	for _, o := range m.Objects {
		class := classes[strings.ToUpper(cmp.Or(openStudio[o.Type], o.Type))]
		class.Name = cmp.Or(class.Name, o.Type)
		if !class.Unnamed && !notInBuilding().MatchString(class.Name) {
			x.addObject(o, class.Name, rooms)
		}
	}
	for _, o := range m.Objects {
		for _, i := range classes[strings.ToUpper(o.Type)].Nodes {
			name := o.Field(i).Text
			isList := slices.ContainsFunc(x.Find(name), func(k Key) bool { return k.Class == "NodeList" })
			x.add(Key{Name: name, Class: Node, Doubtful: isList})
		}
	}
	x.addRoles(m)
	return x
}

// roles lists the objects that make another offer more, as a thermostat does its zone.
var roles = []struct {
	class       string
	first, last int // the fields that name the other
	variant     string
}{
	{"ZoneControl:Thermostat", 1, 1, "Zone/Thermostat"},
	{"ZoneControl:Humidistat", 1, 1, "Zone/Humidistat"},
	{"ZoneHVAC:EquipmentConnections", 0, 0, "Zone/Conditioned"},
	{"Sizing:Zone", 0, 0, "Zone/Sized"},
	{"People", 1, 1, "Zone/People"},
	{"Lights", 1, 1, "Zone/Lights"},
	{"ElectricEquipment", 1, 1, "Zone/ElectricEquipment"},
	{"GasEquipment", 1, 1, "Zone/GasEquipment"},
	{"OtherEquipment", 1, 1, "Zone/OtherEquipment"},
	{"ZoneInfiltration:DesignFlowRate", 1, 1, "Zone/Infiltration"},
	{"ZoneInfiltration:EffectiveLeakageArea", 1, 1, "Zone/Infiltration"},
	{"ZoneVentilation:DesignFlowRate", 1, 1, "Zone/Ventilation"},
	{"Sizing:System", 0, 0, "AirLoopHVAC/Sized"},
	{"OutdoorAir:Node", 0, 0, Node + "/Outdoors"},
	{"OutdoorAir:NodeList", 0, math.MaxInt, Node + "/Outdoors"},
	{"WindowShadingControl", 16, math.MaxInt, "FenestrationSurface:Detailed/Shaded"},
}

func (x *Index) addRoles(m *model.Model) {
	members := map[string][]model.Field{}
	for _, o := range m.All("ZoneList", "NodeList") {
		members[strings.ToUpper(o.Field(0).Text)] = o.Fields[min(1, len(o.Fields)):]
	}
	for _, role := range roles {
		for _, o := range m.All(role.class) {
			for i := role.first; i <= min(role.last, len(o.Fields)-1); i++ {
				for _, f := range append([]model.Field{o.Fields[i]}, members[strings.ToUpper(o.Fields[i].Text)]...) {
					x.addVariant(f.Text, role.variant)
				}
			}
		}
	}
}

func (x *Index) addVariant(name, variant string) {
	for _, k := range x.Find(name) {
		if k.Class == Base(variant) && !k.Doubtful {
			x.add(Key{Name: k.Name, Class: variant})
		}
	}
}

// Base gives a class without its variant.
func Base(class string) string {
	base, _, _ := strings.Cut(class, "/")
	return base
}

// Find gives the keys of a name, in any letter case.
func (x *Index) Find(name string) []Key { return x.byName[strings.ToUpper(name)] }

// Origin gives the keys from which EnergyPlus may have made a name, such as that of a mirrored surface.
func (x *Index) Origin(name string) []Key {
	return x.byName[addedByEngine().ReplaceAllString(strings.ToUpper(name), "")]
}

func (x *Index) add(k Key) {
	upper := strings.ToUpper(k.Name)
	isSame := func(other Key) bool { return other.Class == k.Class && (k.Doubtful || !other.Doubtful) }
	if upper != "" && !slices.ContainsFunc(x.byName[upper], isSame) {
		x.All = append(x.All, k)
		x.byName[upper] = append(x.byName[upper], k)
	}
}

func (x *Index) addObject(o model.Object, class string, rooms map[string]place) {
	name := o.Field(0).Text
	var where place
	if perSpace().MatchString(class) {
		where = placeOf(o, class, rooms)
	}
	// Gains have been split among spaces since there were spaces, and the other classes only later.
	isSplit := slices.ContainsFunc(where.rooms, isSure)
	if !where.isList && (!isSplit || !gain().MatchString(class)) {
		x.add(Key{Name: name, Class: class + variant(o, class), Doubtful: isSplit})
	}
	for _, room := range where.rooms {
		k := Key{Name: room.Name + " " + name, Class: class, Doubtful: room.Doubtful}
		x.add(k)
		if !k.Doubtful {
			x.Split[strings.ToUpper(name)] = append(x.Split[strings.ToUpper(name)], k)
		}
	}
}

func isSure(k Key) bool { return !k.Doubtful }

func variant(o model.Object, class string) string {
	if !strings.HasSuffix(class, ":Detailed") {
		return ""
	}
	for _, word := range []string{"Outdoors", "Door"} {
		if slices.ContainsFunc(o.Fields, func(f model.Field) bool { return strings.EqualFold(f.Text, word) }) {
			return "/" + word
		}
	}
	return ""
}

// place is a list, or a zone of several spaces. An object that is given to it becomes one for each room.
type place struct {
	rooms  []Key
	isList bool
}

func placeOf(o model.Object, class string, rooms map[string]place) place {
	named := func(i int) place { return rooms[strings.ToUpper(o.Field(i).Text)] }
	if class == "InternalMass" {
		return place{rooms: slices.Concat(named(2).rooms, named(3).rooms)}
	}
	return named(1)
}

func roomsOf(m *model.Model) map[string]place {
	spaces := map[string][]Key{}
	for _, o := range m.All("Space") {
		zone := strings.ToUpper(o.Field(1).Text)
		if spaces[zone] == nil {
			spaces[zone] = []Key{{Name: o.Field(1).Text + "-Remainder", Doubtful: true}}
		}
		spaces[zone] = append(spaces[zone], Key{Name: o.Field(0).Text})
	}
	places := map[string]place{}
	for _, o := range m.All("ZoneList", "SpaceList") {
		list := place{isList: true}
		for _, f := range o.Fields[min(1, len(o.Fields)):] {
			own := spaces[strings.ToUpper(f.Text)]
			list.rooms = append(list.rooms, Key{Name: f.Text, Doubtful: own != nil})
			list.rooms = append(list.rooms, own...)
		}
		places[strings.ToUpper(o.Field(0).Text)] = list
	}
	// A zone or a space hides a list of the same name.
	for _, o := range m.All("Space", "Zone") {
		name := strings.ToUpper(o.Field(0).Text)
		rooms := slices.Clone(spaces[name])
		const oneAndRemainder = 2
		if len(rooms) == oneAndRemainder {
			rooms[1].Doubtful = true
		}
		places[name] = place{rooms: rooms}
	}
	return places
}
