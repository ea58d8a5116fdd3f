// Package shell writes the commands that typelens offers for pasting.
package shell

import "strings"

// Word quotes s as one word for a POSIX shell. It leaves bare only what is known to be plain.
//
// shellquote.Join is not safe for this: it leaves a leading # bare, so that a path such as #.id
// would turn the rest of the command into a comment.
func Word(s string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789@.,_-/:"
	if s != "" && strings.Trim(s, plain) == "" {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

// EvalCommand returns the command that asks the named dialects, or the default ones, some expressions.
func EvalCommand(dialects []string, expressions ...string) string {
	command := "typelens eval"
	if len(dialects) > 0 {
		command += " -d " + Word(strings.Join(dialects, ","))
	}
	return Extended(command, expressions...)
}

// Extended returns a command with more words at its end.
func Extended(command string, words ...string) string {
	for _, word := range words {
		command += " " + Word(word)
	}
	return command
}
