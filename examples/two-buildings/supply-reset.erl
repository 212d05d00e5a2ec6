! Supply cooler air as the rooms warm up, while people are in and the fan runs.
IF Occupied && FanOn
  SET SupplySetpoint = @Max 12 (18 - 2 * (@Max (RoomT - 22) 0))
ELSE
  SET SupplySetpoint = Null
ENDIF
