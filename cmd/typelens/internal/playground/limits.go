package playground

import "fmt"

const (
	// MaxRequest is the limit on a request, in bytes.
	MaxRequest = 64 << 10
	// maxBuilt is the limit on the text that all of a request's evaluations build.
	maxBuilt = 32 << 20
)

var (
	errTooLong = fmt.Errorf(
		"the question is longer than the playground's limit of %d KiB: 'typelens eval' takes more", MaxRequest>>10)
	errTooMuchText = fmt.Errorf("this makes more text than the playground's limit of %d MiB, "+
		"as casts within casts or repeating strings can: 'typelens eval' takes more", maxBuilt>>20)
)
