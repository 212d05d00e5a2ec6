package model

func (r *osmReader) sensor(o *Object) []Field {
	fields := pick(o, 0, 1, 2)
	if request := r.find(fields[2]); request.Type == "Output:Variable" {
		fields[2] = request.Field(2)
	}
	return fields
}

func (r *osmReader) actuator(o *Object) []Field {
	const placeField, loadOwnerField = 4, 2
	fields := pick(o, 0, 1, 2, 3)
	component := r.find(fields[1])
	if component.Type == "Site" || component.Type == "WeatherFile" {
		fields[1].Text, fields[2].Text = "Environment", "Weather Data"
	} else if owner := r.find(component.Field(loadOwnerField)); owner.Type == "SpaceType" {
		// EnergyPlus copies a space type's load to each space, and puts the space's name before the load's.
		if o.Field(placeField).Text != "" {
			owner = r.follow(o.Field(placeField))
		}
		space, found := r.firstSpaces[owner]
		if found {
			fields[1].Text = space.Text + " " + fields[1].Text
		}
	}
	return fields
}

// findFirstSpaces names the first space of each space type and zone. A space maps to its own name.
func (r *osmReader) findFirstSpaces() map[*Object]Field {
	const typeField, zoneField, buildingTypeField = 1, 9, 4
	buildingType := r.only("Building").Field(buildingTypeField).Text
	first := map[*Object]Field{}
	for i := len(r.Objects) - 1; i >= 0; i-- {
		if space := &r.Objects[i]; space.Type == "Space" {
			for _, owner := range []*Object{space, r.find(space.Field(typeField).or(buildingType)), r.find(space.Field(zoneField))} {
				first[owner] = space.Field(0)
			}
		}
	}
	return first
}
