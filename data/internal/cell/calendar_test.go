package cell

import (
	"testing"
	"time"
)

func TestDaysAreThoseOfPackageTime(t *testing.T) {
	for _, year := range []int{1, 4, 100, 1600, 1899, 1900, 1969, 1970, 2000, 2023, 2024, 2100, 9999} {
		for month := 1; month <= 12; month++ {
			for day := 1; day <= 32; day++ {
				want := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
				if got, ok := dayOf(year, month, day); ok != (want.Day() == day) || int64(got) != want.Unix()/secondsPerDay {
					t.Fatalf("%d-%d-%d: got %d, %v", year, month, day, got, ok)
				}
			}
		}
	}
}
