// Package dialects is the contract between a language and the rest of typelens,
// and the evaluator that runs an expression by it.
//
// To use a language, get its [Dialect] from its own package, and compile a condition once:
//
//	program, err := groq.Shipped().Compile(`age > 30 && address.city == "Oslo"`)
//	kept, err := program.KeepsJSON(line)
//
// [Dialect.Eval] answers one expression, [Dialect.Apply] one operation, and
// [Dialect.Evaluate] gives the [Rule] behind an answer too. All of them compile
// the same steps and run the same code. A refusal is an [*Error].
//
// To make a language, pass a [Semantics] to [New] or [Define], or change another
// with [Dialect.Derive]. The package kit has the parts that the built-in ones are made of.
package dialects
