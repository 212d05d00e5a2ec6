package model

import (
	"fmt"
	"strings"
	"sync"
)

// layout places the named fields of an epJSON object in the IDF's order.
type layout struct {
	objectType string
	named      bool       // the object's key is its first field
	fields     fieldOrder // with "name" first, if it is named
	list       string     // the key of the array that holds the repeating fields, if any
	item       fieldOrder
}

// fieldOrder numbers field names. One that ends in _* stands for any name with that first word.
type fieldOrder map[string]int

func newFieldOrder(names string) fieldOrder {
	order := fieldOrder{}
	for i, name := range strings.Fields(names) {
		order[name] = i
	}
	return order
}

func (o fieldOrder) find(name string) (int, bool) {
	i, found := o[name]
	if !found {
		word, _, _ := strings.Cut(name, "_")
		i, found = o[word+"_*"]
	}
	return i, found
}

// layouts holds every type whose fields erlrun reads, by its name in lower case.
var layouts = sync.OnceValue(func() map[string]layout {
	all := map[string]layout{}
	for objectType, names := range fieldNames() {
		fixed, repeating, _ := strings.Cut(names, "|")
		list, item, _ := strings.Cut(repeating, ":")
		all[strings.ToLower(objectType)] = layout{objectType: objectType, named: strings.HasPrefix(fixed+" ", "name "),
			fields: newFieldOrder(fixed), list: strings.TrimSpace(list), item: newFieldOrder(item)}
	}
	return all
})

// fieldNames gives EnergyPlus 25.2's names. After a bar come the key of an array and the fields of its items.
func fieldNames() map[string]string {
	const (
		ems       = "EnergyManagementSystem:"
		fmuImport = "ExternalInterface:FunctionalMockupUnitImport:To:"
		fmuExport = "ExternalInterface:FunctionalMockupUnitExport:To:"
		actuator  = "name actuated_component_unique_name actuated_component_type actuated_component_control_type "
		exported  = "fmu_variable_name initial_value"
		imported  = "fmu_file_name fmu_instance_name " + exported
		schedule  = "name schedule_type_limits_name "
		months    = "january_* february_* march_* april_* may_* june_* july_* august_* september_* october_* november_* december_*"
		soil      = "name soil_thermal_conductivity soil_density soil_specific_heat "
		external  = "external_file_name external_file_column_number external_file_starting_row_number "
		sizing    = "day_of_week_for_start_day use_weather_file_daylight_saving_period use_weather_file_rain_and_snow_indicators"
		period    = `name begin_month begin_day_of_month begin_year end_month end_day_of_month end_year day_of_week_for_start_day
			use_weather_file_holidays_and_special_days use_weather_file_daylight_saving_period apply_weekend_holiday_rule
			use_weather_file_rain_indicators use_weather_file_snow_indicators `
	)
	return map[string]string{
		ems + "Sensor":                    "name output_variable_or_output_meter_index_key_name output_variable_or_output_meter_name",
		ems + "Actuator":                  actuator,
		ems + "ProgramCallingManager":     "name energyplus_model_calling_point | programs: program_name",
		ems + "Program":                   "name | lines: program_line",
		ems + "Subroutine":                "name | lines: program_line",
		ems + "GlobalVariable":            "| variables: erl_variable_name",
		ems + "OutputVariable":            "name ems_variable_name type_of_data_in_variable update_frequency ems_program_or_subroutine_name units",
		ems + "TrendVariable":             "name ems_variable_name number_of_timesteps_to_be_logged",
		ems + "InternalVariable":          "name internal_data_index_key_name internal_data_type",
		ems + "CurveOrTableIndexVariable": "name curve_or_table_object_name",
		ems + "ConstructionIndexVariable": "name construction_object_name",
		ems + "MeteredOutputVariable": `name ems_variable_name update_frequency ems_program_or_subroutine_name
			resource_type group_type end_use_category end_use_subcategory units`,

		"ExternalInterface:Variable": "name initial_value",
		"ExternalInterface:Actuator": actuator + "optional_initial_value",
		"ExternalInterface:Schedule": schedule + "initial_value",
		fmuImport + "Variable":       "name " + imported,
		fmuImport + "Actuator":       actuator + imported,
		fmuImport + "Schedule":       "name schedule_type_limits_names " + imported,
		fmuExport + "Variable":       "name " + exported,
		fmuExport + "Actuator":       actuator + exported,
		fmuExport + "Schedule":       "schedule_name schedule_type_limits_names " + exported,

		"Curve:Linear":                  curveFields(2, "x"),
		"Curve:Quadratic":               curveFields(3, "x"),
		"Curve:Cubic":                   curveFields(4, "x"),
		"Curve:Quartic":                 curveFields(5, "x"),
		"Curve:Exponent":                curveFields(3, "x"),
		"Curve:ExponentialSkewNormal":   curveFields(4, "x"),
		"Curve:Sigmoid":                 curveFields(5, "x"),
		"Curve:RectangularHyperbola1":   curveFields(3, "x"),
		"Curve:RectangularHyperbola2":   curveFields(3, "x"),
		"Curve:ExponentialDecay":        curveFields(3, "x"),
		"Curve:DoubleExponentialDecay":  curveFields(5, "x"),
		"Curve:Biquadratic":             curveFields(6, "x", "y"),
		"Curve:Bicubic":                 curveFields(10, "x", "y"),
		"Curve:QuadraticLinear":         curveFields(6, "x", "y"),
		"Curve:CubicLinear":             curveFields(6, "x", "y"),
		"Curve:FanPressureRise":         curveFields(4, "qfan", "psm"),
		"Curve:Triquadratic":            curveFields(27, "x", "y", "z"),
		"Curve:ChillerPartLoadWithLift": curveFields(12, "x", "y", "z"),
		"Curve:QuadLinear":              curveFields(5, "w", "x", "y", "z"),
		"Curve:QuintLinear":             curveFields(6, "v", "w", "x", "y", "z"),
		"Curve:Functional:PressureDrop": "name diameter minor_loss_coefficient length roughness fixed_friction_factor",
		"Table:IndependentVariableList": "name | independent_variables: independent_variable_name",
		"Table:IndependentVariable": `name interpolation_method extrapolation_method minimum_value maximum_value
			normalization_reference_value unit_type ` + external + "| values: value",
		"Table:Lookup": `name independent_variable_list_name normalization_method normalization_divisor
			minimum_output maximum_output output_unit_type ` + external + "| values: output_value",

		"Version":  "version_identifier",
		"Timestep": "number_of_timesteps_per_hour",
		"Building": `name north_axis terrain loads_convergence_tolerance_value temperature_convergence_tolerance_value
			solar_distribution maximum_number_of_warmup_days minimum_number_of_warmup_days`,
		"RunPeriod":                             period + "treat_weather_as_actual first_hour_interpolation_starting_values",
		"RunPeriod:CustomRange":                 period,
		"RunPeriodControl:SpecialDays":          "name start_date duration special_day_type",
		"RunPeriodControl:DaylightSavingTime":   "start_date end_date",
		"SizingPeriod:WeatherFileDays":          "name begin_month begin_day_of_month end_month end_day_of_month " + sizing,
		"SizingPeriod:WeatherFileConditionType": "name period_selection " + sizing,
		"SizingPeriod:DesignDay": `name month day_of_month day_type maximum_dry_bulb_temperature daily_dry_bulb_temperature_range
			dry_bulb_temperature_range_modifier_type dry_bulb_temperature_range_modifier_day_schedule_name
			humidity_condition_type wetbulb_or_dewpoint_at_maximum_dry_bulb humidity_condition_day_schedule_name
			humidity_ratio_at_maximum_dry_bulb enthalpy_at_maximum_dry_bulb daily_wet_bulb_temperature_range
			barometric_pressure wind_speed wind_direction rain_indicator snow_indicator daylight_saving_time_indicator
			solar_model_indicator beam_solar_day_schedule_name diffuse_solar_day_schedule_name
			ashrae_clear_sky_optical_depth_for_beam_irradiance_taub_ ashrae_clear_sky_optical_depth_for_diffuse_irradiance_taud_
			sky_clearness maximum_number_warmup_days begin_environment_reset_mode`,

		"Site:Location":                          "name latitude longitude time_zone elevation keep_site_location_information",
		"WeatherProperty:SkyTemperature":         "name calculation_type schedule_name use_weather_file_horizontal_ir",
		"Site:Precipitation":                     "precipitation_model_type design_* precipitation_rates_schedule_name average_*",
		"Site:WaterMainsTemperature":             "calculation_method temperature_schedule_name annual_* maximum_* temperature_multiplier temperature_offset",
		"Site:GroundReflectance":                 months,
		"Site:GroundReflectance:SnowModifier":    "ground_reflected_solar_modifier daylighting_ground_reflected_solar_modifier",
		"Site:GroundTemperature:BuildingSurface": months,
		"Site:GroundTemperature:FCfactorMethod":  months,
		"Site:GroundTemperature:Shallow":         months,
		"Site:GroundTemperature:Deep":            months,
		"Site:GroundTemperature:Undisturbed:FiniteDifference": soil + `soil_moisture_content_volume_fraction
			soil_moisture_content_volume_fraction_at_saturation evapotranspiration_ground_cover_parameter`,
		"Site:GroundTemperature:Undisturbed:KusudaAchenbach": soil + `average_soil_surface_temperature
			average_amplitude_of_surface_temperature phase_shift_of_minimum_surface_temperature`,
		"Site:GroundTemperature:Undisturbed:Xing": soil + "average_soil_surface_temperature " +
			numbered("soil_surface_temperature_amplitude_%d ", 2) + numbered("phase_shift_of_temperature_amplitude_%d ", 2),

		"ScheduleTypeLimits":    "name lower_limit_value upper_limit_value numeric_type unit_type",
		"Schedule:Constant":     schedule + "hourly_value",
		"Schedule:Compact":      schedule + "| data: field",
		"Schedule:Year":         schedule + "| schedule_weeks: schedule_week_name start_month start_day end_month end_day",
		"Schedule:Day:Hourly":   schedule + numbered("hour_%d ", 24),
		"Schedule:Day:Interval": schedule + "interpolate_to_timestep | data: time value_until_time",
		"Schedule:Day:List":     schedule + "interpolate_to_timestep minutes_per_item | extensions: value",
		"Schedule:Week:Compact": "name | data: daytype_list schedule_day_name",
		"Schedule:Week:Daily": `name sunday_* monday_* tuesday_* wednesday_* thursday_* friday_* saturday_*
			holiday_* summerdesignday_* winterdesignday_* customday1_* customday2_*`,
		"Schedule:File:Shading": "file_name",
		"Schedule:File": schedule + `file_name column_number rows_to_skip_at_top number_of_hours_of_data column_separator
			interpolate_to_timestep minutes_per_item adjust_schedule_for_daylight_savings`,
	}
}

func curveFields(coefficients int, variables ...string) string {
	var limits, units string
	for _, v := range variables {
		limits += "minimum_value_of_" + v + " maximum_value_of_" + v + " "
		units += "input_unit_type_for_" + v + " "
	}
	return "name " + numbered("coefficient%d_* ", coefficients) + limits + "minimum_curve_output maximum_curve_output " + units + "output_unit_type"
}

func numbered(format string, count int) string {
	var names strings.Builder
	for n := 1; n <= count; n++ {
		fmt.Fprintf(&names, format, n)
	}
	return names.String()
}
