package groq

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// datetime is an instant, in milliseconds since 1970.
type datetime int64

// String pads the year to four characters as the engine does, so the year -1 is "00-1".
func (d datetime) String() string {
	t := d.utc()
	layout := "-01-02T15:04:05.000Z"
	if d%1000 == 0 {
		layout = "-01-02T15:04:05Z"
	}
	return fmt.Sprintf("%04s", strconv.Itoa(t.Year())) + t.Format(layout)
}

func (d datetime) utc() time.Time { return time.UnixMilli(int64(d)).UTC() }

func isDatetime(v core.Value) bool {
	_, ok := v.Opaque().(datetime)
	return ok
}

// instant returns the datetime that v is.
func instant(v core.Value) datetime {
	d, _ := v.Opaque().(datetime)
	return d
}

var (
	datetimeIsString = rules.Departure.Says("groq.datetime.is-string", `datetime("2020-01-01T00:00:00Z") < "2021"`,
		"A datetime is a string, so with a plain string it acts as its own text")
	datetimeIsSeparate = rules.Departure.Says("groq.datetime.is-separate", `datetime("2020-01-01T00:00:00Z") < "2021"`,
		"The engine treats datetimes as a separate type from strings")
)

// isDatetimeAndString reports whether a and b are one of each.
func isDatetimeAndString(a, b core.Value) bool {
	return (isString(a) && isDatetime(b)) || (isDatetime(a) && isString(b))
}

// hasDatetimeAndString reports whether one of two arrays has a datetime, and the other a string.
func hasDatetimeAndString(a, b core.Value) bool {
	return (a.Has(core.HasOpaque) && kit.Any(a, isDatetime) && kit.Any(b, isString)) ||
		(b.Has(core.HasOpaque) && kit.Any(b, isDatetime) && kit.Any(a, isString))
}

// withString answers for a datetime and a string. As documented, operation
// takes both as text; as shipped, the answer is that for any two different types.
func (e edition) withString(a, b, asShipped core.Value, operation dialects.Binary) dialects.Outcome {
	if e.shipped {
		return datetimeIsSeparate.Gives(asShipped)
	}
	return datetimeIsString.Gives(operation(toString(a).Value, toString(b).Value).Value)
}

var (
	dateOffsetDropped = rules.Page.Notes("groq.cast.datetime", `"2020-01-01T14:00:00+02:00" as datetime`,
		"A datetime is an instant, kept to the millisecond: its offset is dropped, and it is shown in UTC")
	// dateParsed is the same rule, for a datetime that has no offset to drop.
	dateParsed = &dialects.Rule{
		ID: dateOffsetDropped.ID, Basis: dateOffsetDropped.Basis,
		Reason: "A datetime is ISO 8601 text, kept to the millisecond and shown in UTC",
	}
	dateMalformed = rules.Engine.Notes("groq.cast.datetime.malformed", `"2020-01-01" as datetime`,
		"Anything but text with a full date, time and zone casts to null")
	dateImpossible = rules.Departure.Notes("groq.cast.datetime.impossible", `"2021-02-30T00:00:00Z" as datetime`,
		"A day that its month does not have is not a valid ISO 8601 date, so it is null")
	dateRollsOver = rules.Departure.Notes("groq.cast.datetime.rolls-over", `"2021-02-30T00:00:00Z" as datetime`,
		"The engine rolls a day that its month does not have into the next month, and drops any offset")
	dateInvalid = rules.Choice.Says("groq.datetime.invalid", `"2020-13-01T00:00:00Z" as datetime`,
		"The engine makes an invalid JavaScript date here, which typelens does not model, so it gives null")
	dateShifted = rules.Engine.Says("groq.datetime.shift", `datetime("2020-01-01T00:00:00Z") + 90`,
		"A number moves a datetime by that many seconds")
	dateShiftCut = rules.Engine.Says("groq.datetime.shift.cut", `datetime("2020-01-01T00:00:00Z") + 0.0019`,
		"A number moves a datetime by that many seconds, and the result is truncated to the millisecond")
	dateDifference = rules.Engine.Says("groq.datetime.difference",
		`datetime("2020-01-01T00:01:30Z") - datetime("2020-01-01T00:00:00Z")`,
		"One datetime minus another is the seconds between them")
)

var datetimeText = regexp.MustCompile(
	`^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:Z|([-+])(\d\d):(\d\d))$`)

// timestamp is the parts of a datetime as they were written.
type timestamp struct {
	year, month, day     int
	hour, minute, second int
	fraction             string // The digits after the point.
	isWest               bool   // Whether the zone has a minus.
	zoneHour, zoneMinute int
}

func parseTimestamp(text string) (timestamp, bool) {
	match := datetimeText.FindStringSubmatch(text)
	if match == nil {
		return timestamp{}, false
	}
	part := func(i int) int {
		n, _ := strconv.Atoi(match[i]) // Digits, or empty for zero.
		return n
	}
	return timestamp{
		year: part(1), month: part(2), day: part(3),
		hour: part(4), minute: part(5), second: part(6), fraction: match[7],
		isWest: match[8] == "-", zoneHour: part(9), zoneMinute: part(10),
	}, true
}

// isValid says whether JavaScript makes a date of t. It accepts 31 days in any month, and 24:00 for a day's end.
func (t timestamp) isValid() bool {
	isEndOfDay := t.hour == 24 && t.minute == 0 && t.second == 0 && strings.Trim(t.fraction, "0") == ""
	hasDate := t.month >= 1 && t.month <= 12 && t.day >= 1 && t.day <= 31
	hasTime := isEndOfDay || (t.hour <= 23 && t.minute <= 59 && t.second <= 59)
	return hasDate && hasTime && t.zoneHour <= 23 && t.zoneMinute <= 59
}

// sinceMidnight counts the milliseconds from the start of t's date in UTC.
func (t timestamp) sinceMidnight() int64 {
	zone := t.zoneHour*60 + t.zoneMinute
	if t.isWest {
		zone = -zone
	}
	seconds := (t.hour*60+t.minute-zone)*60 + t.second
	return int64(seconds)*1000 + milliseconds(t.fraction)
}

func (e edition) toDatetime(x core.Value) dialects.Outcome {
	if isDatetime(x) {
		return dateParsed.Gives(x)
	}
	written, isWellFormed := parseTimestamp(x.Text())
	switch {
	case !isWellFormed:
		return dateMalformed.Gives(core.Null())
	case !written.isValid():
		return dateInvalid.Gives(core.Null())
	}
	date := time.Date(written.year, time.Month(written.month), written.day, 0, 0, 0, 0, time.UTC)
	parsed := core.Wrap(datetime(date.UnixMilli() + written.sinceMidnight()))
	switch {
	case date.Day() == written.day && written.zoneHour+written.zoneMinute > 0:
		return dateOffsetDropped.Gives(parsed)
	case date.Day() == written.day:
		return dateParsed.Gives(parsed)
	case e.shipped:
		return dateRollsOver.Gives(parsed)
	}
	return dateImpossible.Gives(core.Null())
}

// milliseconds reads the digits after the point as V8 does. Past nine of them it loses leading zeros.
func milliseconds(fraction string) int64 {
	const kept = 9
	for len(fraction) > kept && fraction[0] == '0' {
		fraction = fraction[1:]
	}
	n, _ := strconv.ParseInt((fraction[:min(len(fraction), 3)] + "000")[:3], 10, 64)
	return n
}

func (d datetime) shift(seconds float64) dialects.Outcome {
	const limit = 8.64e15 // JavaScript's dates end this many milliseconds from 1970.
	moved := float64(d) + float64(seconds*1000)
	switch {
	case math.Abs(moved) > limit:
		return dateInvalid.Gives(core.Null())
	case moved != math.Trunc(moved):
		return dateShiftCut.Gives(core.Wrap(datetime(moved)))
	}
	return dateShifted.Gives(core.Wrap(datetime(moved)))
}
