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
// # Extension points
//
//   - A new language: pass a [Semantics] to [New], [Define] or [NewEditions]. Its comment says where to
//     start, and the package kit has the parts that the built-in languages are made of.
//   - A variant of a language: [Dialect.Derive] replaces some of its operations.
//   - A function: an [Operation] in Semantics.Functions.
//   - A type that JSON lacks: [core.Wrap], with Semantics.Export and Semantics.TypeName.
//   - An engine that rewrites or skips parts of an expression: a [Plan].
//   - A syntax: Semantics.Parse and Semantics.Source.
//   - An engine that is not written against this contract: an [Answerer].
package dialects
