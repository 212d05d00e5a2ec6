// Package hidden lets an exported type keep a value where this module can reach it, and programs outside cannot.
package hidden

// Holder is embedded in that type, under an unexported alias.
type Holder[T any] struct{ value T }

// Hold makes a Holder.
func Hold[T any](value T) Holder[T] { return Holder[T]{value} }

func (h Holder[T]) held() T { return h.value }

// Has is a type that embeds a Holder.
type Has[T any] interface{ held() T }

// In gives the value that something holds.
func In[T any](holder Has[T]) T { return holder.held() }
