package cli

// RunWithLog lets a test record an omission that no code of the command knows about.
var RunWithLog = run
