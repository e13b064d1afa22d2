package allocation_test

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	. "erasmus/internal/allocation"
)

func TestMeritOrderIsThatOfAPlainSort(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 3))
		students := random.IntN(200)
		spread := []int64{1, 5, 20_000, 1e18}[seed%4]
		scores, tiebreaks := make([]int64, students+1), make([]int64, students+1)
		var want []StudentNo
		for student := 1; student <= students; student++ {
			scores[student], tiebreaks[student] = random.Int64N(spread), random.Int64N(3)-1
			want = append(want, StudentNo(student))
		}
		merit := Merit{
			Students: students,
			Score:    func(s StudentNo) int64 { return scores[s] },
			Tiebreak: func(s StudentNo) int64 { return tiebreaks[s] },
			ID:       func(s StudentNo) string { return "s" + strconv.Itoa(int(s)) },
			Prefetch: func([]StudentNo) {},
			Seed:     []string{"", "spring", "άνοιξη"}[seed%3],
		}

		ticket := func(s StudentNo) string {
			if merit.Seed == "" {
				return ""
			}
			return fmt.Sprintf("%x", sha256.Sum256([]byte(merit.Seed+":"+merit.ID(s))))
		}
		slices.SortStableFunc(want, func(a, b StudentNo) int {
			return cmp.Or(cmp.Compare(scores[b], scores[a]), cmp.Compare(tiebreaks[b], tiebreaks[a]),
				cmp.Compare(ticket(a), ticket(b)))
		})
		var got []StudentNo
		merit.Each(func(s StudentNo) { got = append(got, s) })
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}
