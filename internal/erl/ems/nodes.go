package ems

import (
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/model"
)

func zoneAirNodes(m *model.Model) map[string]bool {
	nodes := map[string]bool{}
	for objectType, field := range map[string]int{"ZoneHVAC:EquipmentConnections": 4, "AirLoopHVAC:ReturnPlenum": 2, "AirLoopHVAC:SupplyPlenum": 2} {
		for _, o := range m.All(objectType) {
			nodes[syntax.Upper(o.Field(field).Text)] = true
		}
	}
	return nodes
}

// IsZoneAirNode reports whether a node stands for the air of a zone.
func (u *Unit) IsZoneAirNode(name string) bool { return u.zoneAirNodes[syntax.Upper(name)] }
