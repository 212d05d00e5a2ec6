package syntax

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/model"
)

func parseExpression(text string) Result {
	return NewParser(false, builtin.Standard()).Expression(model.Field{Text: text})
}

func TestFunctionsNestedWithoutBracketsAreRefused(t *testing.T) {
	for _, text := range []string{
		"@Abs @Sin 1", "@Abs @Abs 1", "@Max 1 @Abs 2", "@Max @Min 1 2 3", "@Min 5 @Max 1 2", "@Max 5 @Min 1 2",
		"@Max 1 @Max 2 3", "2 @Max @Min 3 4", "2 @Max 3 @Min 1", "1 + (@Max 1 @Mod 7 4)",
	} {
		problems := parseExpression(text).Errors
		require.Len(t, problems, 1, text)
		assert.Contains(t, problems[0].Message, "with no brackets", text)
		assert.Equal(t, strings.LastIndex(text, "@"), problems[0].Offset, text)
	}
}

func TestTermsSideBySide(t *testing.T) {
	for _, c := range []struct {
		text, grouped string
		warnings      int
	}{
		{"@Max 5 (@Min 1 2)", "@Max 5 (@Min 1 2)", 0},
		{"a b + 1", "a", 1},
		{"a == 7 b > 5", "b > 5", 1},
		{"2 @Max 3", "@Max 2 3", 1},
		{"a 2 @Max 3", "a", 1},
		{"2 * @Abs d", "2 * @Abs", 1},
		{"@Abs(a) + @Abs(b)", "@Abs (a + @Abs)", 2},
	} {
		result := parseExpression(c.text)
		require.Empty(t, result.Errors, c.text)
		assert.Equal(t, c.grouped, result.Body[0].Expr.Grouped(c.text), c.text)
		assert.Len(t, result.Warnings, c.warnings, c.text)
	}
}
