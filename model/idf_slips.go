package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

// This file finds the comma, semicolon or class line that is missing from an IDF, and reads on as if it
// were there, so that one slip gives one message.

const emsPrefix = "EnergyManagementSystem:"

var (
	erlStatement = pattern.Lazy(`(?i)^((SET|IF|ELSEIF|WHILE|RUN|RETURN)[ (]|(ELSE|ENDIF|ENDWHILE|RETURN)\s*$)`)
	// likelyType matches what can only be an object's type, where a statement should be.
	likelyType = pattern.Lazy(`(?i)^([a-z]+(:[a-z0-9]+)+|Version|Building|Zone|Timestep|RunPeriod|Material|Construction|People|Lights|SimulationControl)$`)
)

func isEMS(text string) bool {
	return len(text) > len(emsPrefix) && strings.EqualFold(text[:len(emsPrefix)], emsPrefix)
}

func isRoutine(objectType string) bool {
	return strings.EqualFold(objectType, emsPrefix+"Program") || strings.EqualFold(objectType, emsPrefix+"Subroutine")
}

func (s *idfScanner) unclosed(fields []Field) *Error {
	if comment := s.swallower; comment.Text != "" {
		return comment.Error(0, "syntax", "this comment runs to the end of its line, and swallows the semicolon that should end the object",
			"The line breaks were probably lost in pasting. Start a new line after each comment.")
	}
	return fields[0].Error(0, "syntax", "the file ends inside this object",
		"End its last field with a semicolon. If fields are missing too, the file was cut short.")
}

// mend gives the objects, each a type and its fields, that were meant by the fields up to one semicolon.
func mend(fields []Field, problems *Errors) (objects [][]Field) {
	if lacksClassLine(fields) {
		*problems = append(*problems, fields[0].Error(0, "syntax", "this is an Erl program, and its class line is missing",
			"Put the line EnergyManagementSystem:Program, above its name."))
		return [][]Field{slices.Insert(slices.Clone(fields), 0, Field{Text: emsPrefix + "Program", Pos: fields[0].Pos})}
	}
	if !slices.ContainsFunc(fields, endsInEMSType) {
		return [][]Field{fields}
	}
	var object []Field
	for _, field := range fields {
		for _, line := range linesToPart(field, object) {
			isCut := line.Pos != field.Pos
			switch {
			case len(object) > 0 && startsObject(line.Text, object[0].Text, isCut):
				*problems = append(*problems, missing(object[len(object)-1], isCut, "semicolon", ";", "a new object starts on line "+strconv.Itoa(line.Pos.Line)))
				objects, object = append(objects, object), nil
			case isCut:
				*problems = append(*problems, missing(object[len(object)-1], true, "comma", ",", "the next line is a field of its own"))
			}
			object = append(object, line)
		}
	}
	return append(objects, object)
}

func endsInEMSType(f Field) bool {
	return strings.Contains(f.Text, ":") && isEMS(f.Text[strings.LastIndexAny(f.Text, " \t\n")+1:])
}

func lacksClassLine(fields []Field) bool {
	return len(fields) > 1 && !strings.Contains(fields[0].Text, ":") &&
		!slices.ContainsFunc(fields[1:], func(f Field) bool { return !erlStatement().MatchString(f.Text) }) &&
		slices.ContainsFunc(fields[1:], func(f Field) bool { return strings.Contains(f.Text, "=") })
}

func startsObject(text, inside string, followsLine bool) bool {
	return isEMS(text) && objectType().MatchString(text) || (followsLine || isRoutine(inside)) && likelyType().MatchString(text)
}

// linesToPart cuts a field at each line that should have started another. A statement that only runs on stays whole.
func linesToPart(field Field, object []Field) []Field {
	isStatement := len(object) > 1 && isRoutine(object[0].Text)
	isOfEMS := isEMS(field.Text) || len(object) > 0 && isEMS(object[0].Text)
	parts := []Field{field}
	for at, line := 0, field.Pos.Line+1; ; line++ {
		last := &parts[len(parts)-1]
		end := strings.IndexByte(last.Text[at:], '\n')
		if end < 0 {
			return parts
		}
		at += end + 1
		next := strings.TrimLeft(last.Text[at:], " \t")
		word, _, _ := strings.Cut(next, "\n")
		if word != "" && (isEMS(word) || isOfEMS && (!isStatement || erlStatement().MatchString(word) || likelyType().MatchString(word))) {
			rest := Field{Text: next, Pos: Position{File: field.Pos.File, Line: line, Column: 1 + len(last.Text) - at - len(next)}, CutShort: last.CutShort}
			last.Text, last.CutShort = strings.TrimSpace(last.Text[:at]), false
			parts, at = append(parts, rest), 0
		}
	}
}

func missing(after Field, isBare bool, name, sign, reason string) *Error {
	problem := after.Error(len(after.Text), "syntax", "a "+name+" is missing here: "+reason, "End this line with a "+name+".")
	if isBare {
		problem.Edit = &Edit{Start: problem.Offset, End: problem.Offset, Text: sign}
	}
	return problem
}
