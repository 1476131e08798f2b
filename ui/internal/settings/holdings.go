package settings

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// DefaultAmount is held of each asset that is given without one.
const DefaultAmount = 1_000_000

// Holding is money in one asset on the first common date.
type Holding struct {
	Name   string
	Amount float64
}

// Holdings is a portfolio, or none. It keeps the text that was typed.
type Holdings struct{ text string }

// HoldingsOf makes a portfolio of a list.
func HoldingsOf(list []Holding) Holdings {
	var entries []string
	for _, h := range list {
		// Names are matched without their punctuation, so a comma can go.
		name := strings.ReplaceAll(h.Name, ",", " ")
		entries = append(entries, name+"="+strconv.FormatFloat(h.Amount, 'f', -1, 64))
	}
	return Holdings{strings.Join(entries, ",")}
}

func (h Holdings) String() string { return h.text }

// Any reports whether there is a portfolio.
func (h Holdings) Any() bool { return h.text != "" }

// HasAmounts reports whether amounts were typed, and not only names.
func (h Holdings) HasAmounts() bool {
	first := SplitList(h.text)[0]
	return h.Any() && h.List()[0].Name != first
}

// List returns the holdings, or nil if there is no portfolio.
func (h Holdings) List() []Holding {
	list, _ := splitHoldings(h.text) // checked when it was set
	return list
}

func parseHoldings(typed string) (Holdings, error) {
	if typed == "" {
		return Holdings{}, nil
	}
	_, err := splitHoldings(typed)
	return Holdings{typed}, err
}

// splitHoldings reads A=100,B=-40 or A,B.
func splitHoldings(text string) (list []Holding, err error) {
	bare := 0
	for _, entry := range SplitList(text) {
		h := Holding{Name: entry, Amount: DefaultAmount}
		// A ticker may hold an equals sign itself, as GC=F does.
		at := strings.LastIndex(entry, "=")
		if at < 0 || isTickerSuffix(entry[at+1:]) {
			bare++
		} else {
			h.Name = strings.TrimSpace(entry[:at])
			h.Amount, err = ParseAmount(entry[at+1:])
		}
		if err != nil {
			return nil, err
		}
		if h.Name == "" {
			return nil, errors.New("an asset's name is missing; write A=100,B=-40")
		}
		list = append(list, h)
	}
	switch {
	case bare > 0 && bare < len(list):
		return nil, errors.New("give an amount for every asset or for none, without thousands commas")
	case !slices.ContainsFunc(list, func(h Holding) bool { return h.Amount != 0 }):
		return nil, errors.New("every amount is zero")
	}
	return list, nil
}

// isTickerSuffix reports whether s is a single letter.
func isTickerSuffix(s string) bool {
	lower := strings.ToLower(s)
	return len(s) == 1 && lower >= "a" && lower <= "z"
}

// ParseAmount reads an amount of money.
func ParseAmount(text string) (float64, error) {
	amount, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(math.Abs(amount) <= 1e18) {
		return 0, fmt.Errorf("%q is not an amount such as 250000 or -40", text)
	}
	return amount, nil
}
