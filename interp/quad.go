package interp

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
)

// The machines of a Lockstep keep their registers in one array, a fixed stride apart. So the compiler can
// reach all four copies of a register from one pointer, with no bounds check. The odd 8 spreads them over the cache.
const (
	laneCount = 4
	stride    = 1<<13 + 8
)

// column is one register of all the machines, and what lies between.
type column [(laneCount-1)*stride + 1]float64

func (c *column) load() quad   { return quad{c[0], c[stride], c[2*stride], c[3*stride]} }
func (c *column) set(q quad)   { c[0], c[stride], c[2*stride], c[3*stride] = q.w, q.x, q.y, q.z }
func (c *column) sum() float64 { return c[0] + c[stride] + c[2*stride] + c[3*stride] }

// quad is a number for each machine. It is no array, since only a struct stays in the processor's registers.
type quad struct{ w, x, y, z float64 }

func same(x float64) quad { return quad{x, x, x, x} }

func (p quad) negated() quad     { return quad{-p.w, -p.x, -p.y, -p.z} }
func (p quad) abs() quad         { return quad{math.Abs(p.w), math.Abs(p.x), math.Abs(p.y), math.Abs(p.z)} }
func (p quad) plus(q quad) quad  { return quad{p.w + q.w, p.x + q.x, p.y + q.y, p.z + q.z} }
func (p quad) minus(q quad) quad { return quad{p.w - q.w, p.x - q.x, p.y - q.y, p.z - q.z} }
func (p quad) over(q quad) quad  { return quad{p.w / q.w, p.x / q.x, p.y / q.y, p.z / q.z} }

// times rounds with float64(...), as fused does.
func (p quad) times(q quad) quad {
	return quad{float64(p.w * q.w), float64(p.x * q.x), float64(p.y * q.y), float64(p.z * q.z)}
}

func (p quad) max(q quad) quad {
	return quad{libm.Max(p.w, q.w), libm.Max(p.x, q.x), libm.Max(p.y, q.y), libm.Max(p.z, q.z)}
}

func (p quad) min(q quad) quad {
	return quad{libm.Min(p.w, q.w), libm.Min(p.x, q.x), libm.Min(p.y, q.y), libm.Min(p.z, q.z)}
}

func (p quad) isAll(bits uint64) bool {
	return math.Float64bits(p.w) == bits && math.Float64bits(p.x) == bits && math.Float64bits(p.y) == bits && math.Float64bits(p.z) == bits
}

func (p quad) isBelow(q quad) bool { return p.w < q.w && p.x < q.x && p.y < q.y && p.z < q.z }
