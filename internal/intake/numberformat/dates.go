package numberformat

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"erasmus/internal/intake/sheet"
)

const secondsPerDay = 24 * 60 * 60

// dateText writes a count of days as ISO 8601, whatever the locale of the format.
func dateText(days float64, date1904 bool) string {
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if date1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	moment := time.Unix(epoch.Unix()+int64(math.Round(days*secondsPerDay)), 0).UTC()
	if days < 1 {
		return moment.Format(time.TimeOnly)
	}
	return momentText(moment)
}

func momentText(moment time.Time) string {
	switch {
	case moment.Unix()%secondsPerDay == 0:
		return moment.Format(time.DateOnly)
	case moment.Second() == 0:
		return moment.Format("2006-01-02 15:04")
	}
	return moment.Format(time.DateTime)
}

// durationText writes hours, minutes and seconds. The hours go on past 24.
func durationText(seconds float64) string {
	sign, whole := "", int64(math.Round(math.Abs(seconds)))
	if seconds < 0 {
		sign = "-"
	}
	return fmt.Sprintf("%s%02d:%02d:%02d", sign, whole/3600, whole/60%60, whole%60)
}

// ISODate makes a cell of a date that is stored as ISO 8601.
func ISODate(stored string) sheet.Cell {
	if moment, err := time.Parse("2006-01-02T15:04:05", strings.TrimSuffix(stored, "Z")); err == nil {
		stored = momentText(moment.Round(time.Second))
	}
	return sheet.Cell{Text: stored, IsDate: true}
}

var isoDuration = regexp.MustCompile(`^(-?)P(?:(\d{1,6})D)?T?(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:([\d.]{1,20})S)?$`)

// ISODuration makes a cell of a time or a duration that is stored as in PT36H30M.
func ISODuration(stored string) sheet.Cell {
	if parts := isoDuration.FindStringSubmatch(stored); parts != nil {
		seconds := 0.0
		for i, unit := range []float64{secondsPerDay, 3600, 60, 1} {
			count, _ := strconv.ParseFloat(parts[2+i], 64) // a unit that is left out counts as 0
			seconds += count * unit
		}
		stored = parts[1] + durationText(seconds)
	}
	return sheet.Cell{Text: stored, IsDate: true}
}
