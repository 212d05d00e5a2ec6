// Package host has what the tools share: the log, warnings, coverage, tracers, agreement, tolerances,
// and frames held in memory.
package host
