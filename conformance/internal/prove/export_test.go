package prove

// RunOver lets a test change the representatives before they are judged.
var RunOver = runOver
