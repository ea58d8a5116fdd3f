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
)

// datetime is an instant, in milliseconds since 1970.
type datetime int64

// String pads the year to four characters as the engine does, so the year -1 is "00-1".
func (d datetime) String() string {
	t := time.UnixMilli(int64(d)).UTC()
	layout := "-01-02T15:04:05.000Z"
	if d%1000 == 0 {
		layout = "-01-02T15:04:05Z"
	}
	return fmt.Sprintf("%04s", strconv.Itoa(t.Year())) + t.Format(layout)
}

func instant(v core.Value) (datetime, bool) {
	d, ok := v.Opaque().(datetime)
	return d, ok
}

func isDatetime(v core.Value) bool {
	_, ok := instant(v)
	return ok
}

var (
	datetimeIsString = rules.Departure.Says("groq.datetime.is-string", `"" < datetime("2020-01-01T00:00:00Z")`,
		"A datetime is a string, so beside a plain one it acts as its own text")
	datetimeIsSeparate = rules.Departure.Says("groq.datetime.is-separate", `"" < datetime("2020-01-01T00:00:00Z")`,
		"The engine keeps datetimes apart from strings, as a type of their own")
)

// isDatetimeAndString reports whether a and b are one of each.
func isDatetimeAndString(a, b core.Value) bool {
	return (isString(a) && isDatetime(b)) || (isDatetime(a) && isString(b))
}

// besideString answers for a datetime and a string. As documented, operation
// takes both as text; as shipped, the answer is that for any two different types.
func (e edition) besideString(a, b, asShipped core.Value, operation dialects.Binary) dialects.Outcome {
	if e.shipped {
		return datetimeIsSeparate.Gives(asShipped)
	}
	return datetimeIsString.Gives(operation(toString(a).Value, toString(b).Value).Value)
}

var (
	dateParsed = rules.Page.Says("groq.cast.datetime", `datetime("2020-01-01T00:00:00Z")`,
		"A datetime is ISO 8601 text, kept to the millisecond and shown in UTC")
	dateMalformed = rules.Engine.Says("groq.cast.datetime.malformed", `0 as datetime`,
		"Anything but text with a full date, time and zone casts to null")
	dateImpossible = rules.Departure.Says("groq.cast.datetime.impossible", `"2021-02-30T00:00:00Z" as datetime`,
		"A day that its month does not have is no ISO 8601 date, so it is null")
	dateRollsOver = rules.Departure.Says("groq.cast.datetime.rolls-over", `"2021-02-30T00:00:00Z" as datetime`,
		"The engine rolls a day that its month does not have into the next month")
	dateInvalid = rules.Choice.Says("groq.datetime.invalid", `"2020-13-01T00:00:00Z" as datetime`,
		"The engine makes an invalid JavaScript date here, which has no rules, so this is null")
	dateShifted = rules.Engine.Says("groq.datetime.shift", `0 + datetime("2020-01-01T00:00:00Z")`,
		"A number moves a datetime by that many seconds, cut to the millisecond")
	dateDifference = rules.Engine.Says("groq.datetime.difference", `datetime("2020-01-01T00:00:00Z") - datetime("2020-01-01T00:…`,
		"One datetime minus another is the seconds between them")
)

var datetimeText = regexp.MustCompile(`^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:Z|([-+])(\d\d):(\d\d))$`)

func (e edition) toDatetime(x core.Value) dialects.Outcome {
	if isDatetime(x) {
		return dateParsed.Gives(x)
	}
	match := datetimeText.FindStringSubmatch(x.Text())
	if match == nil {
		return dateMalformed.Gives(core.Null())
	}
	field := func(i int) int {
		n, _ := strconv.Atoi(match[i]) // Digits, or empty for zero.
		return n
	}
	year, month, day, hour, minute, second, fraction := field(1), field(2), field(3), field(4), field(5), field(6), match[7]
	endOfDay := hour == 24 && minute == 0 && second == 0 && strings.Trim(fraction, "0") == ""
	if month < 1 || month > 12 || day < 1 || day > 31 || (hour > 23 && !endOfDay) || minute > 59 || second > 59 ||
		field(9) > 23 || field(10) > 59 {
		return dateInvalid.Gives(core.Null())
	}
	decided, date := dateParsed, time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if date.Day() != day {
		if !e.shipped {
			return dateImpossible.Gives(core.Null())
		}
		decided = dateRollsOver
	}
	zone := field(9)*60 + field(10)
	if match[8] == "-" {
		zone = -zone
	}
	seconds := int64((hour*60+minute-zone)*60 + second)
	return decided.Gives(core.Wrap(datetime(date.UnixMilli() + seconds*1000 + milliseconds(fraction))))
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
	if math.Abs(moved) > limit {
		return dateInvalid.Gives(core.Null())
	}
	return dateShifted.Gives(core.Wrap(datetime(moved)))
}
