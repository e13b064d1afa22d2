package header

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

// IsNoChoice recognises what people write where they have no choice to give.
func IsNoChoice(text string) bool {
	return slices.Contains([]string{"", "0", "-", "--", "na", "n/a", "null", "none"}, usertext.Fold(text))
}

var (
	totals    = strings.Fields("total totals total: grandtotal sum average συνολο συνολο: συνολα")
	summaries = strings.Fields("total totals subtotal grandtotal sum average avg mean median count min max minimum " +
		"maximum συνολο συνολα μεσοσοροσ μο media promedio suma totale somma moyenne somme summe gesamt durchschnitt " +
		"mittelwert soma toplam ortalama razem srednia")
)

// IsTotal recognises the words that are never an id.
func IsTotal(text string) bool {
	return !strings.ContainsAny(text, "0123456789") && slices.Contains(totals, usertext.Fold(text))
}

// IsSummary recognises the label of a row of totals or averages, which may also be someone's id or name.
func IsSummary(text string) bool {
	isSummary := func(text string) bool { return slices.Contains(summaries, compact(text)) }
	words := strings.Fields(text)
	return isSummary(text) || len(words) == 2 && slices.ContainsFunc(words, isSummary)
}

// Answer reads a student's answer, or returns "".
func Answer(text string) call.Action { return answers[usertext.Fold(text)] }

var answers = map[string]call.Action{
	"accept": call.Accept, "accepted": call.Accept, "αποδοχη": call.Accept,
	"wait": call.Wait, "waiting": call.Wait, "αναμονη": call.Wait,
	"decline": call.Decline, "declined": call.Decline, "απορριψη": call.Decline,
	"withdraw": call.Withdraw, "withdrawn": call.Withdraw, "παραιτηση": call.Withdraw,
}

var (
	wholeNumber  = regexp.MustCompile(`^(\d{1,9})[.,]0*$`)
	otherNumbers = regexp.MustCompile(`\d\D+\d|^[-−+.,]\s*\d|%`)
	placeWords   = &term{words: choices + ordinalEndings + numbering + "rank place επιλογη προτιμηση"}
)

// Place reads a place in a list of choices: 1, 1st, 1η, first, 1st choice, and the like.
func Place(text string) (place int, ok bool) {
	if len(text) <= 9 && usertext.IsDigits(text) {
		place, err := strconv.Atoi(text)
		return place, err == nil
	}
	if match := wholeNumber.FindStringSubmatch(text); match != nil {
		return Place(match[1])
	}
	if len(text) > longestHeader || otherNumbers.MatchString(text) {
		return 0, false
	}
	place = numberBeside(compact(bracketed.ReplaceAllString(text, "")), func(rest string) bool {
		return rest == "" || placeWords.matches(rest)
	})
	return place, place > 0
}
