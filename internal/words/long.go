package words

// LongError is an error that lists too much to show unasked.
type LongError struct {
	Brief string
	Whole func() string
}

func (e *LongError) Error() string { return e.Brief }
