package host

import "github.com/erlrun/erlrun/interp"

// The choices, by name.
var (
	Dialects      = map[string]interp.Dialect{"energyplus": interp.EnergyPlus, "guide": interp.Guide}
	UnsetPolicies = map[string]interp.UnsetPolicy{"rehearse": interp.UnsetRehearse, "error": interp.UnsetError, "zero": interp.UnsetZero}
)
