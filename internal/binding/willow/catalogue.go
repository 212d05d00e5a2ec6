package willow

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// Catalogue is the equipment and points of a building. With no Equipment, every point is in scope.
// After its first use, only a point's Absent may change.
type Catalogue struct {
	This      string
	Equipment []*Equipment
	Points    []*Point

	once  sync.Once
	index *index
}

// Equipment is something that has points and properties, and may feed other equipment.
type Equipment struct {
	ID, Model, Name string
	Feeds           []string
	Pos             model.Position

	properties map[string]property
}

// Point is one measured or commanded value.
type Point struct {
	ID, Model, Unit, Equipment string
	// Column is the point's column in a recording.
	Column string
	Tags   []string
	// Value is the catalogue's constant, if any.
	Value *Value
	Pos   model.Position
	// Absent is the reason why the recording lacks the point, if it does. Such a point does not bind.
	Absent string

	name  string
	alias string // a second id: a column's header without its unit
}

// property is a value, an object with fields, or a list.
type property struct {
	value  Value
	fields map[string]property
	list   []property
	isList bool
}

// PointOfColumn makes the point that a column is when there is no catalogue. Name is the header without its unit.
func PointOfColumn(header, name, unit string) *Point {
	if name == "" {
		name = header
	}
	p := &Point{ID: header, Column: header, Unit: unit, name: name, alias: name}
	for whole := range strings.FieldsSeq(name) {
		p.Tags = append(p.Tags, whole)
		for word := range strings.FieldsFuncSeq(whole, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
			p.Tags = append(append(p.Tags, word), camelWords(word)...)
		}
	}
	p.Tags = slices.Compact(p.Tags)
	return p
}

// camelWords splits VAVZone1Temp into VAV, Zone1 and Temp, and gives Zone and 1 as well.
func camelWords(word string) (parts []string) {
	letters := []rune(word)
	start := 0
	for i := 1; i <= len(letters); i++ {
		if i < len(letters) {
			startsWord := !unicode.IsUpper(letters[i-1]) || i+1 < len(letters) && unicode.IsLower(letters[i+1])
			if !unicode.IsUpper(letters[i]) || !startsWord {
				continue
			}
		}
		part := string(letters[start:i])
		parts = append(parts, part)
		start = i
		if stem := strings.TrimRightFunc(part, unicode.IsDigit); stem != part && stem != "" {
			parts = append(parts, stem, part[len(stem):])
		}
	}
	return parts
}

type index struct {
	byID         map[string][]item
	equipment    map[string]*Equipment
	points       map[*Equipment][]*Point // under nil, those of no equipment
	feeds, fedBy map[*Equipment][]*Equipment
}

func (c *Catalogue) indexed() *index {
	c.once.Do(func() {
		x := &index{byID: make(map[string][]item, len(c.Points)), equipment: map[string]*Equipment{}, points: map[*Equipment][]*Point{},
			feeds: map[*Equipment][]*Equipment{}, fedBy: map[*Equipment][]*Equipment{}}
		for _, e := range c.Equipment {
			x.equipment[e.ID] = e
			x.byID[e.ID] = []item{{equipment: e}}
		}
		for _, e := range c.Equipment {
			for _, id := range e.Feeds {
				fed := x.equipment[id]
				feeders := x.fedBy[fed]
				isRepeat := len(feeders) > 0 && feeders[len(feeders)-1] == e
				if fed != nil && !isRepeat {
					x.feeds[e] = append(x.feeds[e], fed)
					x.fedBy[fed] = append(feeders, e)
				}
			}
		}
		for _, p := range c.Points {
			owner := x.equipment[p.Equipment]
			x.byID[p.ID] = append(x.byID[p.ID], item{point: p})
			x.points[owner] = append(x.points[owner], p)
		}
		for _, p := range c.Points {
			if others := x.byID[p.alias]; p.alias != "" && (len(others) == 0 || others[0].id() != p.alias) {
				x.byID[p.alias] = append(others, item{point: p})
			}
		}
		c.index = x
	})
	return c.index
}

func (c *Catalogue) equipmentIDs() []string {
	ids := make([]string, len(c.Equipment))
	for i, e := range c.Equipment {
		ids[i] = words.Clip(e.ID)
	}
	return ids
}

// equipmentCalled takes an id, or else an id or a name in any letter case.
func (c *Catalogue) equipmentCalled(name string) (*Equipment, error) {
	if e := c.indexed().equipment[name]; e != nil {
		return e, nil
	}
	var found []item
	for _, e := range c.Equipment {
		if strings.EqualFold(e.ID, name) || strings.EqualFold(e.Name, name) {
			found = append(found, item{equipment: e})
		}
	}
	switch len(found) {
	case 0:
		return nil, &model.Error{Code: "reference", Message: "the catalogue has no equipment " + words.Clip(name), Fix: c.equipmentHint(name)}
	case 1:
		return found[0].equipment, nil
	}
	return nil, &model.Error{Code: "reference", Message: "more than one equipment is called " + words.Clip(name), Fix: "Give its id. They are " + listItems(found) + "."}
}

func (c *Catalogue) equipmentHint(name string) string {
	ids := c.equipmentIDs()
	if len(ids) == 0 {
		return `List it under "equipment".`
	}
	return strings.TrimSpace(words.DidYouMean(name, ids) + " The equipment is " + words.List(ids) + ".")
}
