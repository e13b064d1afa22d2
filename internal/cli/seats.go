package cli

import (
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"erasmus/internal/domain"
	"erasmus/internal/english"
	"erasmus/internal/usertext"
)

func (a *app) seatsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "seats UNIVERSITY N",
		Short:   "Change a university's quota",
		Example: `  erasmus seats "P PORTO02" 3`,
		Args:    takes(2),
		RunE: a.does(func(ctx context.Context, args []string) error {
			seats, err := strconv.ParseInt(args[1], 10, 32)
			if err != nil || !usertext.IsDigits(args[1]) || seats > domain.MaxSeats { // "+1" would not add a seat
				return usagef("N is the new quota, a whole number from 0 to %d, not %s", domain.MaxSeats, usertext.Quote(args[1]))
			}
			service, call, err := a.openCall(ctx)
			if err != nil {
				return err
			}
			before, err := service.SetSeats(ctx, call, args[0], int32(seats))
			switch {
			case err != nil:
			case int64(before.Seats) == seats:
				a.notef("%s already has %s", before, english.Count(seats, "seat"))
			default:
				a.notef("%s has %s instead of %d, for `erasmus allocate` to apply", before, english.Count(seats, "seat"), before.Seats)
			}
			return err
		}),
	}
}
