// Package pattern compiles a regular expression at its first use. Compiling them all when the
// program starts would take as long as replaying a month.
package pattern

import (
	"regexp"
	"sync"
	"testing"
)

// Lazy is regexp.MustCompile, put off until the function that it gives is called. Tests compile at once, to show a wrong one.
func Lazy(expression string) func() *regexp.Regexp {
	compile := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
	if testing.Testing() {
		compile()
	}
	return compile
}
