package trendlog

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"time"
)

// Times are whole seconds since 1970 on some clock.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// stamp is a date and time as written, before the order of day and month is known.
type stamp struct {
	date      [3]int
	digits    [3]int
	fields    int // how many of date are filled
	monthName int // which of them, from 1, was a name
	seconds   int64
	hasTime   bool
	zone      zone
}

type zone struct {
	offset   int64
	known    bool
	utc      bool // written as Z or UTC, so it says nothing of the local clock
	daylight bool
}

// needsOrder reports whether the date is three short numbers, or two and a year.
func (s *stamp) needsOrder() bool { return s.monthName == 0 && s.digits[0] != 4 }

// midnight is the start of the stamp's day, if there is such a day.
func (s *stamp) midnight(order DateOrder) (int64, bool) {
	y, m, d := 2, 1, 0
	switch {
	case s.digits[0] == 4, order == YearFirst && s.monthName == 0:
		y, d = 0, 2
	case s.monthName == 1, order == MonthFirst && s.monthName == 0:
		m, d = 0, 1
	}
	year := s.date[y]
	if s.fields != 3 || s.digits[y] != 2 && s.digits[y] != 4 || s.digits[m] > 2 || s.digits[d] > 2 {
		return 0, false
	}
	if s.digits[y] == 2 {
		year = 1970 + (year+30)%100
	}
	t := time.Date(year, time.Month(s.date[m]), s.date[d], 0, 0, 0, 0, time.UTC)
	return t.Unix(), t.Day() == s.date[d] && int(t.Month()) == s.date[m]
}

// isStamp reports whether text is a date, with or without a time, in some order.
func isStamp(text string) bool {
	var s stamp
	if !s.scan([]byte(text)) {
		return false
	}
	_, dayFirst := s.midnight(DayFirst)
	_, monthFirst := s.midnight(MonthFirst)
	_, other := s.midnight(YearFirst)
	return dayFirst || monthFirst || other
}

// scan adds what text says to the stamp, so that a date, a time and a zone may come from separate cells.
func (s *stamp) scan(text []byte) bool {
	for i := 0; i < len(text); {
		switch c := text[i]; {
		case isDigit(c):
			i = s.scanNumber(text, i)
		case (c == '+' || c == '-') && s.hasTime && s.fields == 3:
			return s.scanOffset(text, i)
		case c == ' ', c == '-', c == '/', c == '.', c == '_', c == '\'', c == '(', c == ')',
			c == ':' && s.fields == 3, c == ',' && (s.fields%3 == 0 || s.monthName > 0):
			i++
		case c == 'T' && i+1 < len(text) && isDigit(text[i+1]):
			i++
		default:
			i = s.scanWord(text, i)
		}
		if i < 0 {
			return false
		}
	}
	return true
}

func isDigit(c byte) bool { return c-'0' <= 9 }

func digitsAt(text []byte, i int) (value, end int) {
	for ; i < len(text) && isDigit(text[i]); i++ {
		value = value*10 + int(text[i]-'0')
	}
	return value, i
}

// scanNumber, like the other parts of scan, gives the position after what it read, or -1.
func (s *stamp) scanNumber(text []byte, start int) int {
	n, end := digitsAt(text, start)
	switch width := end - start; {
	case s.fields == 3, width <= 2 && end < len(text) && text[end] == ':':
		return s.scanTime(text, n, width, end)
	case s.fields == 0 && (width == 8 || width == 12 || width == 14): // 20240115, perhaps with the time
		n, _ = digitsAt(text[:start+8], start)
		s.date = [3]int{n / 10000, n / 100 % 100, n % 100}
		s.digits = [3]int{4, 2, 2}
		s.fields = 3
		if s.date[0] < 1900 || s.date[0] > 2200 {
			return -1
		}
		return start + 8
	case width <= 4:
		s.date[s.fields], s.digits[s.fields] = n, width
		s.fields++
		return end
	}
	return -1
}

func (s *stamp) scanTime(text []byte, first, width, i int) int {
	parts, count := [3]int{first}, 1
	switch width {
	case 1, 2:
	case 4:
		parts, count = [3]int{first / 100, first % 100}, 2
	case 6:
		parts, count = [3]int{first / 10000, first / 100 % 100, first % 100}, 3
	default:
		return -1
	}
	for ; count < 3 && i+1 < len(text) && isDigit(text[i+1]); count++ {
		if c := text[i]; c != ':' && c != 'h' && (c != '.' && c != '-' || count == 2 && text[max(i-3, 0)] != c) {
			break
		}
		n, end := digitsAt(text, i+1)
		if end-i > 3 || end-i == 2 && text[i] != ':' {
			return -1
		}
		parts[count] = n
		i = end
	}
	if count == 3 && i+1 < len(text) && (text[i] == '.' || text[i] == ',' || text[i] == ':') && isDigit(text[i+1]) {
		if text[i+1] >= '5' {
			s.seconds++
		}
		_, i = digitsAt(text, i+1)
	}
	seconds := int64(parts[0]*hour + parts[1]*minute + parts[2])
	if s.hasTime || seconds > day || parts[1] > 59 || parts[2] > 60 {
		return -1
	}
	s.seconds += seconds
	s.hasTime = true
	return i
}

// scanOffset reads -05:00, -0500 or -5. The name of the zone may follow.
func (s *stamp) scanOffset(text []byte, sign int) bool {
	hours, end := digitsAt(text, sign+1)
	minutes, width := 0, end-sign-1
	if width > 2 {
		hours, minutes = hours/100, hours%100
	} else if end < len(text) && text[end] == ':' {
		minutes, end = digitsAt(text, end+1)
	}
	s.zone = zone{offset: int64(hours*hour + minutes*minute), known: true}
	if text[sign] == '-' {
		s.zone.offset = -s.zone.offset
	}
	return width > 0 && width <= 4 && hours <= 14 && uint(minutes) < 60 && (end == len(text) || text[end] == ' ' || text[end] == '[' || text[end] == ')')
}

func (s *stamp) scanWord(text []byte, start int) int {
	for _, space := range [...]string{"\u00a0", "\u202f"} {
		if text[start] == space[0] && bytes.HasPrefix(text[start:], []byte(space)) {
			return start + len(space)
		}
	}
	var buffer [16]byte
	word, end := buffer[:0], start
	for ; end < len(text) && len(word) < len(buffer); end++ {
		if c := text[end]; (c|0x20)-'a' < 26 {
			word = append(word, c|0x20)
		} else if c >= 0x80 && c != 0xc2 && c != 0xe2 { // those two begin the wide spaces
			word = append(word, c)
		} else {
			break
		}
	}
	switch meaning, known := words[string(word)]; {
	case meaning.month > 0 && s.fields < 2 && s.monthName == 0:
		s.date[s.fields], s.digits[s.fields] = meaning.month, 2
		s.fields++
		s.monthName = s.fields
	case meaning.month > 0, meaning.halfDay > 0 && !s.hasTime:
		return -1
	case meaning.halfDay == 1 && s.seconds/hour == 12:
		s.seconds -= 12 * hour
	case meaning.halfDay == 2 && s.seconds/hour < 12:
		s.seconds += 12 * hour
	case meaning.zone.known:
		s.zone = meaning.zone
	case !known && (!s.hasTime || len(word) < 3 || len(word) > 5 || text[end-1] != 'T'): // an unknown zone, such as SAST, is ignored
		return -1
	}
	return end
}

// word is what a word in a stamp means. Weekdays and the like mean nothing.
type word struct {
	month   int
	halfDay int // 1 for AM, 2 for PM
	zone    zone
}

var words = func() map[string]word {
	all := map[string]word{}
	add := func(spellings string, meaning word) {
		for spelling := range strings.FieldsSeq(spellings) {
			all[spelling] = meaning
		}
	}
	add(`mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday
		st nd rd th at of de m t h uhr 年 月 日`, word{})
	add("am a", word{halfDay: 1})
	add("pm p", word{halfDay: 2})
	for i, names := range []string{
		"jan january januar jän janv janvier ene enero gen", "feb february februar févr fév février febrero fev",
		"mar march mär märz mrz mars marzo mrt", "apr april avr avril abr abril", "may mai mayo mei mag maj",
		"jun june juni juin junio giu", "jul july juli juil juillet julio lug", "aug august août ago agosto",
		"sep sept september septembre septiembre set", "oct october okt oktober octobre octubre ott out",
		"nov november novembre noviembre", "dec december dez dezember déc décembre dic diciembre",
	} {
		add(names, word{month: i + 1})
	}
	add("z utc", word{zone: zone{known: true, utc: true}})
	for names, hours := range map[string]float64{
		"hst hdt": -10, "akst akdt": -9, "pst pdt": -8, "mst mdt": -7, "cst cdt": -6, "est edt": -5, "ast adt": -4, "nst ndt": -3.5,
		"gmt bst": 0, "wet west": 0, "cet cest": 1, "mez mesz": 1, "eet eest": 2, "acst acdt": 9.5, "aest aedt": 10, "nzst nzdt": 12,
	} {
		standard, summer, _ := strings.Cut(names, " ")
		add(standard, word{zone: zone{offset: int64(hours * hour), known: true}})
		add(summer, word{zone: zone{offset: int64((hours + 1) * hour), known: true, daylight: true}})
	}
	return all
}()

// Excel counts days from one of these, and Unix time counts seconds or thousandths of them, and so on, from 1970.
const (
	excelEpoch     = -25569 * day
	excel1904Epoch = excelEpoch + 1462*day
)

// plainNumber reads a number that has either decimal mark.
func plainNumber(text []byte) (float64, bool) {
	var buffer [32]byte
	text = append(buffer[:0], trim(text)...)
	if comma := bytes.IndexByte(text, ','); comma >= 0 {
		text[comma] = '.'
	}
	if len(text) == 0 || !isDigit(text[0]) {
		return 0, false
	}
	x, err := strconv.ParseFloat(string(text), 64)
	return x, err == nil
}

// numericStamp reads an Excel serial date or a Unix time, which their sizes tell apart.
func numericStamp(text []byte, serialEpoch int64) (seconds int64, unix, ok bool) {
	x, ok := plainNumber(text)
	if ok && x >= 20_000 && x < 100_000 {
		return serialEpoch + int64(math.Round(x*day)), false, true
	}
	for perSecond := 1.0; ok && perSecond <= 1e9; perSecond *= 1000 {
		if s := x / perSecond; s >= 3e8 && s < 1e10 {
			return int64(math.Round(s)), true, true
		}
	}
	return 0, false, false
}
