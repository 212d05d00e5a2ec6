// Package host has what the tools share: messages, the words for options, and tracers.
package host
