package libm

// Max is the greater of a and b, as EnergyPlus picks it: with a NaN on either side, a.
func Max(a, b float64) float64 {
	if a < b {
		return b
	}
	return a
}

// Min is the lesser of a and b, as EnergyPlus picks it: with a NaN on either side, b.
func Min(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// Polynomial is c[0] + x*(c[1] + x*(c[2] + ...)), rounded after every operation.
func Polynomial(x float64, c ...float64) float64 {
	y := c[len(c)-1]
	for i := len(c) - 2; i >= 0; i-- {
		y = c[i] + float64(x*y)
	}
	return y
}
