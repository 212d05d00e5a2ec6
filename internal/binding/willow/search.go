package willow

import (
	"cmp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
)

// item is a point or an equipment.
type item struct {
	point     *Point
	equipment *Equipment
}

func (it item) id() string {
	if it.point != nil {
		return it.point.ID
	}
	return it.equipment.ID
}

func (it item) name() string {
	if it.point != nil {
		return cmp.Or(it.point.name, it.point.ID)
	}
	return cmp.Or(it.equipment.Name, it.equipment.ID)
}

func (it item) model() string {
	if it.point != nil {
		return it.point.Model
	}
	return it.equipment.Model
}

// hasModel takes a full model id, or its last parts.
func (it item) hasModel(id string) bool {
	rest, found := strings.CutSuffix(it.model(), id)
	return found && (rest == "" || strings.HasSuffix(rest, ":"))
}

func (it item) endsWith(word string) bool {
	return strings.HasSuffix(it.id(), word) || it.point != nil && strings.HasSuffix(it.point.alias, word)
}

func isModelID(word string) bool {
	return strings.HasPrefix(word, "dtmi:") || strings.HasSuffix(strings.TrimRight(word, "0123456789."), ";")
}

func (p *Point) hasTag(tag string) bool {
	return slices.ContainsFunc(p.Tags, func(own string) bool { return strings.EqualFold(own, tag) })
}

func (p *Point) hasTags(tags []string) bool {
	return !slices.ContainsFunc(tags, func(tag string) bool { return !p.hasTag(tag) })
}

// search is a word to look up. With no equipment to start from, the scope is the points that belong to none.
type search struct {
	from     *Equipment
	word     string
	afterDot bool // tags and ids then name only the equipment's own points
}

func (b *binder) find(s search) []item {
	found, known := b.found[s]
	if known {
		return found
	}
	if isModelID(s.word) {
		found = b.byModel(s)
	}
	if len(found) == 0 && !strings.HasPrefix(s.word, "dtmi:") {
		found = b.byTagsOrEnd(s)
	}
	b.found[s] = found
	return found
}

func (b *binder) byModel(s search) []item {
	matching := func(items []item) []item {
		b.work += len(items)
		return slices.DeleteFunc(items, func(it item) bool { return !it.hasModel(s.word) })
	}
	own := b.ownPoints(s.from)
	for _, fed := range b.index.feeds[s.from] {
		own = append(own, item{equipment: fed})
	}
	if found := matching(own); len(found) > 0 {
		return found
	}
	for _, ring := range b.rings(s.from) {
		if found := matching(ring); len(found) > 0 {
			return found
		}
	}
	return nil
}

func (b *binder) byTagsOrEnd(s search) []item {
	tags := strings.Fields(s.word)
	var found []item
	for _, p := range b.index.points[s.from] {
		b.work += 1 + len(p.Tags)*len(tags)/2
		if b.work > maxWork {
			return nil
		}
		if p.hasTags(tags) {
			found = append(found, item{point: p})
		}
	}
	if len(found) > 0 {
		return found
	}
	found = slices.DeleteFunc(b.inScope(s), func(it item) bool { return !it.endsWith(s.word) })
	if i := slices.IndexFunc(found, func(it item) bool { return it.id() == s.word }); i >= 0 {
		found = found[i : i+1]
	}
	return slices.Clone(found)
}

func (b *binder) ownPoints(e *Equipment) []item {
	items := make([]item, len(b.index.points[e]))
	for i, p := range b.index.points[e] {
		items[i].point = p
	}
	b.work += len(items)
	return items
}

func (b *binder) inScope(s search) []item {
	if s.afterDot && !isModelID(s.word) {
		return b.ownPoints(s.from)
	}
	return append(b.ownPoints(s.from), slices.Concat(b.rings(s.from)...)...)
}

// rings gives an equipment, then those one step up or down its chains, then two steps, and so on.
// A chain goes only up or only down, so two boxes on one air handler are not in each other's scope.
func (b *binder) rings(from *Equipment) (rings [][]item) {
	listed, wentUp, wentDown := map[*Equipment]bool{}, map[*Equipment]bool{}, map[*Equipment]bool{}
	step := func(front []*Equipment, links map[*Equipment][]*Equipment, went map[*Equipment]bool) (next []*Equipment) {
		for _, e := range front {
			if !went[e] {
				went[e] = true
				next = append(next, links[e]...)
			}
		}
		b.work += termWork * len(next)
		return next
	}
	up, down := []*Equipment{from}, []*Equipment{from}
	for from != nil && len(up)+len(down) > 0 {
		var ring []item
		for _, e := range slices.Concat(down, up) {
			if !listed[e] {
				listed[e] = true
				ring = append(ring, item{equipment: e})
			}
		}
		rings = append(rings, ring)
		up, down = step(up, b.index.fedBy, wentUp), step(down, b.index.feeds, wentDown)
	}
	return rings
}

// candidates says what a search that found nothing may have meant.
func (b *binder) candidates(s search) string {
	tags := strings.Fields(s.word)
	tags = tags[:min(len(tags), 12)]
	var elsewhere []item
	for _, p := range b.host.Catalogue.Points {
		if it := (item{point: p}); p.hasTags(tags) || it.endsWith(s.word) || isModelID(s.word) && it.hasModel(s.word) {
			elsewhere = append(elsewhere, it)
		}
	}
	if len(elsewhere) > 0 && s.from != nil {
		return "Outside that scope it matches " + listItems(elsewhere) + ".\nUse a whole id, or name the equipment first: [equipment].[point]."
	}
	scope := b.inScope(s)
	if len(scope) == 0 {
		return "There are no points to choose from."
	}
	if name := nearestName(s.word, scope); name != "" {
		return "Did you mean [" + words.Clip(name) + "]?"
	}
	if isModelID(s.word) {
		var models []string
		for _, it := range scope {
			models = append(models, it.model())
		}
		slices.Sort(models)
		models = slices.DeleteFunc(slices.Compact(models), func(m string) bool { return m == "" })
		if len(models) > 0 {
			return "The models in scope are " + words.List(models) + "."
		}
	}
	if nearest := withMostTags(tags, scope); len(nearest) > 0 {
		return "The nearest: " + listItems(nearest) + "."
	}
	return "In scope: " + listItems(scope) + "."
}

// nearestName finds an id, the end of one, or a model id, that differs from word by a typo or by letter case.
func nearestName(word string, scope []item) string {
	var names []string
	for _, it := range scope {
		id, model := it.id(), it.model()
		short := model[strings.LastIndexByte(model, ':')+1:]
		switch unversioned, _, _ := strings.Cut(short, ";"); {
		case strings.EqualFold(word, id[max(len(id)-len(word), 0):]):
			return id
		case strings.EqualFold(word, model) || strings.EqualFold(word, short) || strings.EqualFold(word, unversioned):
			return model
		case isModelID(word):
			names = append(names, model, short)
		default:
			names = append(names, id)
		}
	}
	return words.Nearest(word, slices.Compact(names[:min(len(names), 20_000)]))
}

func withMostTags(tags []string, scope []item) (best []item) {
	most := 1
	for _, it := range scope {
		score := 0
		for _, tag := range tags {
			if it.point != nil && (it.point.hasTag(tag) || len(scope) <= 20_000 && words.IsOneSlipFromAny(tag, it.point.Tags)) {
				score++
			}
		}
		if score > most {
			best, most = nil, score
		}
		if score == most {
			best = append(best, it)
		}
	}
	return best
}

// listItems names items, with the tags that would tell them apart.
func listItems(items []item) string {
	names := make([]string, len(items))
	for i, it := range items {
		names[i] = "[" + words.Clip(it.id()) + "]"
		switch p := it.point; {
		case p != nil && p.Absent != "":
			names[i] += " (not recorded)"
		case p != nil && p.alias == "" && len(p.Tags) > 0:
			names[i] += " (" + words.Clip(strings.Join(p.Tags, " ")) + ")"
		}
	}
	return words.List(names)
}
