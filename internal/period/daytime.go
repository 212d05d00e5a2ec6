package period

import "time"

// Hours gives a timestep's length as ZoneTimeStep has it.
func Hours(step time.Duration) float64 { return float64(step) / float64(time.Hour) }

// InDay gives Hour, TimeStepNum and CurrentTime for the step that starts so long after midnight.
func InDay(start, step time.Duration) (hour, number int, end float64) {
	hour, past := int(start/time.Hour), start%time.Hour
	if step <= 0 {
		return hour, 1, float64(hour) + past.Hours()
	}
	number = int(past/step) + 1
	if past%step != 0 {
		return hour, number, float64(hour) + (past + step).Hours()
	}
	return hour, number, float64(hour) + float64(float64(number)*Hours(step)) // EnergyPlus's own sum, to the last bit
}
