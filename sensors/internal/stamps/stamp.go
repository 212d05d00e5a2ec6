// Package stamps reads dates and times as people and their programs write them.
package stamps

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

// Stamp is a date and time as written, before the order of day and month is known.
type Stamp struct {
	Date      [3]int
	Digits    [3]int
	Fields    int // how many of Date are filled
	MonthName int // which of them, from 1, was a name
	Seconds   int64
	HasTime   bool
	Zone      Zone
}

// Zone is what a stamp says of its clock.
type Zone struct {
	Offset   int64
	Known    bool
	UTC      bool // written as Z or UTC, so it says nothing of the local clock
	Daylight bool
}

// Order says how to read a date such as 05/07/2022.
type Order int

// The orders. Detect decides from the dates themselves.
const (
	Detect Order = iota
	DayFirst
	MonthFirst
	YearFirst // also the order of ISO dates, and of dates with a month's name once they are scanned
)

func (o Order) String() string {
	return [...]string{"in any order", "day first", "month first", "year first"}[o]
}

// NeedsOrder reports whether the date is three short numbers, or two and a year.
func (s *Stamp) NeedsOrder() bool { return s.MonthName == 0 && s.Digits[0] != 4 }

// Midnight is the start of the stamp's day, if there is such a day.
func (s *Stamp) Midnight(order Order) (int64, bool) {
	y, m, d := 2, 1, 0
	switch {
	case s.Digits[0] == 4, order == YearFirst && s.MonthName == 0:
		y, d = 0, 2
	case s.MonthName == 1, order == MonthFirst && s.MonthName == 0:
		m, d = 0, 1
	}
	year := s.Date[y]
	if s.Fields != 3 || s.Digits[y] != 2 && s.Digits[y] != 4 || s.Digits[m] > 2 || s.Digits[d] > 2 {
		return 0, false
	}
	if s.Digits[y] == 2 {
		year = FullYear(year)
	}
	t := time.Date(year, time.Month(s.Date[m]), s.Date[d], 0, 0, 0, 0, time.UTC)
	return t.Unix(), t.Day() == s.Date[d] && int(t.Month()) == s.Date[m]
}

// IsStamp reports whether text is a date, with or without a time, in some order.
func IsStamp(text string) bool {
	var s Stamp
	return s.Scan([]byte(text)) && s.IsDate()
}

// FullYear gives the year that two digits stand for.
func FullYear(short int) int { return 1970 + (short+30)%100 }

// SetDate gives the stamp a date whose order is known.
func (s *Stamp) SetDate(year, month, day int) {
	s.Date, s.Digits, s.Fields = [3]int{year, month, day}, [3]int{4, 2, 2}, 3
}

// IsDate reports whether the stamp's day exists in some order.
func (s *Stamp) IsDate() bool {
	_, dayFirst := s.Midnight(DayFirst)
	_, monthFirst := s.Midnight(MonthFirst)
	_, other := s.Midnight(YearFirst)
	return dayFirst || monthFirst || other
}

// Scan adds what text says to the stamp, so that a date, a time and a zone may come from separate cells.
func (s *Stamp) Scan(text []byte) bool {
	for i := 0; i < len(text); {
		switch c := text[i]; {
		case isDigit(c):
			i = s.scanNumber(text, i)
		case (c == '+' || c == '-') && s.HasTime && s.Fields == 3:
			return s.scanOffset(text, i)
		case c == ' ', c == '-', c == '/', c == '.', c == '_', c == '\'', c == '(', c == ')',
			c == ':' && s.Fields == 3, c == ',' && (s.Fields%3 == 0 || s.MonthName > 0):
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

// DigitsAt reads the digits from a position on.
func DigitsAt(text []byte, i int) (value, end int) {
	for ; i < len(text) && isDigit(text[i]); i++ {
		value = value*10 + int(text[i]-'0')
	}
	return value, i
}

// scanNumber, like the other parts of scan, gives the position after what it read, or -1.
func (s *Stamp) scanNumber(text []byte, start int) int {
	n, end := DigitsAt(text, start)
	switch width := end - start; {
	case s.Fields == 3, width <= 2 && end < len(text) && text[end] == ':':
		return s.scanTime(text, n, width, end)
	case s.Fields == 0 && (width == 8 || width == 12 || width == 14): // 20240115, perhaps with the time
		n, _ = DigitsAt(text[:start+8], start)
		s.SetDate(n/10000, n/100%100, n%100)
		if s.Date[0] < 1900 || s.Date[0] > 2200 {
			return -1
		}
		return start + 8
	case width <= 4:
		s.Date[s.Fields], s.Digits[s.Fields] = n, width
		s.Fields++
		return end
	}
	return -1
}

func (s *Stamp) scanTime(text []byte, first, width, i int) int {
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
		n, end := DigitsAt(text, i+1)
		if end-i > 3 || end-i == 2 && text[i] != ':' {
			return -1
		}
		parts[count] = n
		i = end
	}
	if count == 3 && i+1 < len(text) && (text[i] == '.' || text[i] == ',' || text[i] == ':') && isDigit(text[i+1]) {
		if text[i+1] >= '5' {
			s.Seconds++
		}
		_, i = DigitsAt(text, i+1)
	}
	seconds := int64(parts[0]*hour + parts[1]*minute + parts[2])
	if s.HasTime || seconds > day || parts[1] > 59 || parts[2] > 60 {
		return -1
	}
	s.Seconds += seconds
	s.HasTime = true
	return i
}

// scanOffset reads -05:00, -0500 or -5. The name of the zone may follow.
func (s *Stamp) scanOffset(text []byte, sign int) bool {
	hours, end := DigitsAt(text, sign+1)
	minutes, width := 0, end-sign-1
	if width > 2 {
		hours, minutes = hours/100, hours%100
	} else if end < len(text) && text[end] == ':' {
		minutes, end = DigitsAt(text, end+1)
	}
	s.Zone = Zone{Offset: int64(hours*hour + minutes*minute), Known: true}
	if text[sign] == '-' {
		s.Zone.Offset = -s.Zone.Offset
	}
	return width > 0 && width <= 4 && hours <= 14 && uint(minutes) < 60 && (end == len(text) || text[end] == ' ' || text[end] == '[' || text[end] == ')')
}

func (s *Stamp) scanWord(text []byte, start int) int {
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
	case meaning.month > 0 && s.Fields < 2 && s.MonthName == 0:
		s.Date[s.Fields], s.Digits[s.Fields] = meaning.month, 2
		s.Fields++
		s.MonthName = s.Fields
	case meaning.month > 0, meaning.halfDay > 0 && !s.HasTime:
		return -1
	case meaning.halfDay == 1 && s.Seconds/hour == 12:
		s.Seconds -= 12 * hour
	case meaning.halfDay == 2 && s.Seconds/hour < 12:
		s.Seconds += 12 * hour
	case meaning.zone.Known:
		s.Zone = meaning.zone
	case !known && (!s.HasTime || len(word) < 3 || len(word) > 5 || text[end-1] != 'T'): // an unknown zone, such as SAST, is ignored
		return -1
	}
	return end
}

// word is what a word in a stamp means. Weekdays and the like mean nothing.
type word struct {
	month   int
	halfDay int // 1 for AM, 2 for PM
	zone    Zone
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
	add("z utc", word{zone: Zone{Known: true, UTC: true}})
	for names, hours := range map[string]float64{
		"hst hdt": -10, "akst akdt": -9, "pst pdt": -8, "mst mdt": -7, "cst cdt": -6, "est edt": -5, "ast adt": -4, "nst ndt": -3.5,
		"gmt bst": 0, "wet west": 0, "cet cest": 1, "mez mesz": 1, "eet eest": 2, "acst acdt": 9.5, "aest aedt": 10, "nzst nzdt": 12,
	} {
		standard, summer, _ := strings.Cut(names, " ")
		add(standard, word{zone: Zone{Offset: int64(hours * hour), Known: true}})
		add(summer, word{zone: Zone{Offset: int64((hours + 1) * hour), Known: true, Daylight: true}})
	}
	return all
}()

// Excel counts days from one of these, and Unix time counts seconds or thousandths of them, and so on, from 1970.
const (
	ExcelEpoch     = -25569 * day
	Excel1904Epoch = ExcelEpoch + 1462*day
)

// PlainNumber reads a number that has either decimal mark.
func PlainNumber(text []byte) (float64, bool) {
	var buffer [32]byte
	text = append(buffer[:0], bytes.TrimSpace(text)...)
	if comma := bytes.IndexByte(text, ','); comma >= 0 {
		text[comma] = '.'
	}
	if len(text) == 0 || !isDigit(text[0]) {
		return 0, false
	}
	x, err := strconv.ParseFloat(string(text), 64)
	return x, err == nil
}

// Numeric reads an Excel serial date or a Unix time, which their sizes tell apart.
func Numeric(text []byte, serialEpoch int64) (seconds int64, unix, ok bool) {
	x, ok := PlainNumber(text)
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
