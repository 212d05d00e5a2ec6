package host

import (
	"errors"
	"io"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/model"
)

// NewLogger makes a logger whose entries read like a tool's messages: no times and no fields,
// and a prefix only on warnings and errors.
func NewLogger(w io.Writer, level zap.AtomicLevel) *zap.Logger {
	encoder := zapcore.NewConsoleEncoder(zapcore.EncoderConfig{
		MessageKey: "message", LevelKey: "level", ConsoleSeparator: " ",
		EncodeLevel: func(l zapcore.Level, line zapcore.PrimitiveArrayEncoder) {
			if l == zapcore.WarnLevel {
				line.AppendString("warning:")
			} else if l >= zapcore.ErrorLevel {
				line.AppendString("error:")
			}
		},
	})
	return zap.New(zapcore.NewCore(encoder, zapcore.Lock(zapcore.AddSync(option.Flags.Writer(w))), level))
}

// LogError logs each problem of a list as an entry of its own.
func LogError(log *zap.Logger, err error) {
	const shown = 50
	var long *words.LongError
	if errors.As(err, &long) && log.Core().Enabled(zap.DebugLevel) {
		log.Error(long.Whole())
		return
	}
	var list model.Errors
	if !errors.As(err, &list) {
		log.Error(err.Error())
		return
	}
	for _, problem := range list[:min(len(list), shown)] {
		log.Error(problem.Error())
	}
	if len(list) > shown {
		log.Sugar().Errorf("... and %d more", len(list)-shown)
	}
}
