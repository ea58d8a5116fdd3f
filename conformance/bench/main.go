// Bench times typelens beside its peers, in one run, and prints the ratios as a Markdown table.
// It is a module of its own, so that the peers stay out of the main go.mod. Run it with "make bench".
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

var (
	binary   = flag.String("typelens", "", "the built command")
	adapters = flag.String("adapters", "", "the folder in which groq-js is installed")
	only     = flag.String("only", "", "a regular expression for the rows to run")
	rounds   = flag.Int("rounds", 7, "the fewest times that each is timed, in turn with its peer")
)

// Many short turns let a moment at which the machine is slow fall on all contenders alike.
const (
	turnTime = 10 * time.Millisecond
	rowTime  = 5 * time.Second
)

// work does a job n times.
type work func(n int)

// contender is one of ours.
type contender struct {
	name string
	run  work
}

func main() {
	flag.Parse()
	scratch, err := os.MkdirTemp("", "typelens-bench")
	check(err)
	defer os.RemoveAll(scratch)

	fmt.Printf("%s on %s/%s, %d cores. Medians of %d rounds or more.\n\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), *rounds)
	fmt.Println("| Work | Peer | Peer's time | Our time, and how many times as fast | Most allocations |")
	fmt.Println("|---|---|---|---|---|")
	filtering()
	scalars()
	documents()
	sorting()
	parsing()
	proofs()
	processes(scratch)
}

func check(err error) {
	if err != nil {
		log.Panic(err)
	}
}

func wanted(name string) bool { return regexp.MustCompile(*only).MatchString(name) }

// row times the peer, if there is one, and each contender in turn.
func row(name, peerName string, peer work, ours ...contender) {
	if !wanted(name) {
		return
	}
	all := ours
	if peer != nil {
		all = append(slices.Clone(ours), contender{peerName, peer})
	}
	counts, times := make([]int, len(all)), make([][]float64, len(all))
	allocations := uint64(0)
	for round, start := 0, time.Now(); round < *rounds || time.Since(start) < rowTime; round++ {
		for i, c := range all {
			if round == 0 {
				counts[i] = calibrate(c.run)
			}
			elapsed, allocated := measure(c.run, counts[i])
			times[i] = append(times[i], elapsed)
			if i < len(ours) {
				allocations = max(allocations, allocated)
			}
		}
	}
	peerTime, cells := "", make([]string, len(ours))
	for i, c := range ours {
		cells[i] = strings.TrimSpace(c.name + " " + duration(median(times[i])))
		if peer != nil {
			peerTime = duration(median(times[len(ours)]))
			cells[i] += fmt.Sprintf(" (**%.1f×**)", medianRatio(times[len(ours)], times[i]))
		}
	}
	allocated := fmt.Sprint(allocations)
	if strings.Contains(name, "process") { // They happen in the other process.
		allocated = ""
	}
	fmt.Printf("| %s | %s | %s | %s | %s |\n", name, peerName, peerTime, strings.Join(cells, ", "), allocated)
}

// calibrate finds a count that takes a turn's time or more.
func calibrate(run work) int {
	for n := 1; ; n *= 2 {
		if elapsed, _ := measure(run, n); elapsed*float64(n) > float64(turnTime) {
			return n
		}
	}
}

// measure returns the nanoseconds and the allocations of one job.
func measure(run work, n int) (nanoseconds float64, allocations uint64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	run(n)
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	return float64(elapsed) / float64(n), (after.Mallocs - before.Mallocs) / uint64(n)
}

func median(times []float64) float64 { return slices.Sorted(slices.Values(times))[len(times)/2] }

// medianRatio compares the two within each round.
func medianRatio(peer, ours []float64) float64 {
	ratios := make([]float64, len(peer))
	for round := range ratios {
		ratios[round] = peer[round] / ours[round]
	}
	return median(ratios)
}

func duration(nanoseconds float64) string {
	units := []string{"ns", "µs", "ms", "s"}
	for nanoseconds >= 999.5 && len(units) > 1 {
		nanoseconds, units = nanoseconds/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", nanoseconds, units[0])
}
