// Package kit is what a dialect is built from. The built-in dialects use nothing
// else, so yours can do all that they do. It offers mechanisms, and leaves each opinion to the caller.
//
//   - Rules: a [Rulebook] states each reason with its example.
//   - Whole operations: from Equal, Order and Truthy, a [Builder] makes deep
//     equality, in, get, sort, !, && and ||. Start with its example.
//   - Parts of operations that keep a refusal: [EqualContents], [Member], [Negated], [Not].
//   - For a Plan: [UnlessReplaced].
//   - Arithmetic that is the same on every processor: [AddInts], [Truncate], [Power] and the like.
//   - Text: [ParseDecimal], [AppendFloat], [AppendJSONString], [CompareText].
//   - Walks over arrays and objects: [Rewrite], [AnyPart], [Merge], [CompareItems] and the like; and a [Sorter].
//   - Source: a [Printer] fills in each operation's [Form], with parentheses where they are needed.
//   - [Serve] answers for a dialect on the adapter protocol, which gives it every command of typelens.
package kit
