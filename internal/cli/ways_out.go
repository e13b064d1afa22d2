package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/postgres"
	"erasmus/internal/postgres/backup"
	"erasmus/internal/report"
	"erasmus/internal/rules"
	"erasmus/internal/solver"
	"erasmus/internal/store"
)

// withWayOut is the message of err, in which each refusal names the command or the flag that gets past it.
func withWayOut(err error) string {
	if message := cmp.Or(callWayOut(err), fileWayOut(err)); message != "" {
		return message
	}
	// The message of an error that wraps others has theirs in it, in order.
	var message strings.Builder
	rest := err.Error()
	for _, cause := range causesOf(err) {
		if before, after, found := strings.Cut(rest, cause.Error()); found {
			message.WriteString(before + withWayOut(cause))
			rest = after
		}
	}
	return message.String() + rest
}

func causesOf(err error) []error {
	if several, ok := err.(interface{ Unwrap() []error }); ok {
		return several.Unwrap()
	}
	if cause := errors.Unwrap(err); cause != nil {
		return []error{cause}
	}
	return nil
}

// callWayOut words a refusal about a call for the command line. It returns "" if the plain message serves.
//
//nolint:errorlint // withWayOut does the unwrapping
func callWayOut(err error) string {
	switch err {
	case call.ErrLotteryWithoutSeed:
		return "--ties lottery needs --seed TEXT, so that anyone can repeat the draw"
	case call.ErrSeedWithoutLottery:
		return "--seed goes with --ties lottery"
	case admissions.ErrStillOpen:
		return err.Error() + "; run `erasmus close` first"
	case admissions.ErrFreshWithHolds:
		return "give either --fresh or --holds-from"
	case report.ErrNoCalls:
		return err.Error() + "; start with `erasmus import FILE`"
	}
	switch e := err.(type) {
	case call.UnknownCallError:
		return e.Error() + "; `erasmus calls` lists them"
	case call.NoRoundYetError:
		return e.Error() + "; run `erasmus allocate` first"
	case call.RedrawError:
		return e.Error() + ", so it takes --fresh, and is logged"
	case call.EntryError:
		if e.IsOnline && e.Why == call.BeforeFirstRound {
			return e.Error() + "; run `erasmus publish`"
		}
		return e.Error() + entryWaysOut[e.Why]

	case admissions.EmailColumnError:
		return e.Error() + "; name the right one with --column email=HEADER"
	case admissions.OutdatedError:
		return e.Error() + "; run `erasmus allocate`, check the new round, and publish that"
	case admissions.UnverifiedError:
		return e.Error() + "; `erasmus verify` shows why"
	case admissions.NotPublishedError:
		return e.Error() + "; `erasmus publish` shows the latest to the students"
	case admissions.AnswersOpenError:
		return e.Error() + "; wait for the deadline, or set it with `erasmus deadline TIME`"

	case solver.OverpromisedError:
		return e.Error() + "\nraise the quota with `erasmus seats`, or free a seat: undo a pin, " +
			"exclude a student who has accepted, or drop holds with --release STUDENT or --fresh"
	case solver.ProblemsError:
		if e.Problems.First[0].Problem == rules.NoImportedScore {
			return e.Error() + "\nimport the scores with --call NAME --column score=HEADER, or give the rules points"
		}
		return e.Error() + "\nimport the corrected cells with --call NAME, or change the rules; " +
			"there, N([column]) counts an empty cell as 0"
	case admissions.IncompleteStudentError:
		if e.ScoreIsOptional && !e.NotJoined {
			return e.Error() + "; to ignore those who have not applied, import the applications with --join " + e.File
		}
	case rules.ProblemsError:
		return e.Error() + ", and --fail-on-warning allows none"
	case solver.TiedError:
		return e.Error() + "\nchoose --ties order (whoever was imported first) or --ties lottery --seed TEXT"

	case admissions.ReleaseError:
		return "--release: " + withWayOut(e.Err)
	case admissions.SeasonUnderWayError:
		return fmt.Sprintf("%v; amend it with --call %s, or start another with --call NEW-NAME", e, e.Call)
	case admissions.ShiftedRowsError:
		return e.Error() + ", and use `erasmus respond withdraw` for those who leave"
	case admissions.EmptyReplacementError:
		return e.File + " lists no students, so --replace would withdraw them all; leave it out"
	case admissions.AnonymousRowError:
		return e.Row.Why() + "\n--replace cannot tell whose row that is, and might withdraw them; " +
			"correct the row, or leave out --replace"

	case report.SeveralCallsError:
		return "choose a call with --call NAME or ERASMUS_CALL: " + strings.Join(e.Names, ", ")
	case report.OnlyOneRoundError:
		return e.Error() + "; `erasmus export` shows it"
	case report.QueryError:
		if e.IsSyntax {
			return e.Error() + "\nerasmus sql runs one query that only reads: SELECT, WITH, TABLE or VALUES"
		}

	case store.IncompleteRoundError:
		detail := fmt.Sprintf("round %d is not whole, as `erasmus verify` shows", e.Round)
		return store.DamagedError{Call: e.Call, Detail: detail}.Error()
	case store.CommitInDoubtError:
		return fmt.Sprintf("the connection was lost while committing, so the change is either wholly stored or "+
			"not at all; `erasmus log` shows which, and repeating the command is safe (%v)", e.Err)
	case *pgconn.PgError:
		if postgres.FailureOf(e) != 0 { // databaseAdvice says what to do, so its code would help nobody
			return e.Message
		}
	case postgres.ConnectError:
		return e.Error() + "\ncheck that the server is running, and that --database or DATABASE_URL is right"
	case backup.ForeignDumpError:
		return e.Error() + "; make one with `erasmus db backup`"
	}
	return ""
}

var entryWaysOut = map[call.Objection]string{
	call.BeforeFirstRound:   "; run `erasmus allocate`",
	call.NoReasonGiven:      "; give one in the column reason, or for all with --reason",
	call.UniversityIsStruck: " with `erasmus exclude --undo`",
	call.NotPinnedThere:     "; `erasmus log` shows their pins",
	call.NotStruckThere:     "; `erasmus log` shows what they have",
}

var caveatWaysOut = map[call.CaveatKind]string{
	call.DeclinedAnotherEarlier: ", so if this is that answer again, " +
		"take it back with `erasmus respond wait` before the next round",
}

// databaseAdvice is a line on what to do about a failure of the server or of the connection to it, or "".
func databaseAdvice(err error) string {
	switch postgres.FailureOf(err) {
	case postgres.PermissionDenied:
		return "\nuse the role that owns the data, which must be allowed to create schemas; an analyst's role needs " +
			"the grants in docs/reports.md, and can run only sql, report, calls, rounds and log"
	case postgres.DiskFull:
		return "\nmake room on the database's disk, and repeat the command"
	case postgres.ServerGone:
		return "\nthe database went away; repeat the command once it is back"
	case postgres.ReadOnly:
		return "\nthis database takes no changes; if it is a standby, name its primary in --database or DATABASE_URL"
	case postgres.TimedOut:
		return "\nwhat was not reported as done has been left as it was; repeat the command, " +
			"or have the server's timeout raised for this role"
	case postgres.NarrowEncoding:
		return "\nmove to a database whose encoding is UTF8, with `erasmus db backup` and `erasmus db restore`"
	}
	return ""
}
