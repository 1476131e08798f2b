package data_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"varscope/data"
)

func readSeries(content, name string, options data.Options) (*data.Series, error) {
	file, err := data.Read("f.csv", strings.NewReader(content), options)
	if err != nil {
		return nil, err
	}
	return file.Series(name, "")
}

// summary writes a series as "name kind: date value, date value".
func summary(s *data.Series) string {
	var points []string
	for i, value := range s.Values {
		if s.Dated {
			points = append(points, fmt.Sprint(s.Dates[i], " ", value))
		} else {
			points = append(points, fmt.Sprint(value))
		}
	}
	return fmt.Sprintf("%s %s: %s", s.Name, s.Kind, strings.Join(points, ", "))
}

func encoded(e encoding.Encoding, text string) string {
	out, _ := e.NewEncoder().String(text)
	return out
}

// daily is a file with one price a day from 2024-01-01.
func daily(prices ...float64) string {
	text := "Date,Close\n"
	for i, price := range prices {
		text += fmt.Sprintf("%s,%v\n", time.Date(2024, 1, 1+i, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), price)
	}
	return text
}

// everyDay is rows from 2018-01-01 on, each a date and more cells.
func everyDay(days int, layout string, cells func(day int) string) (text string) {
	for day := range days {
		text += time.Date(2018, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(layout) + "," + cells(day) + "\n"
	}
	return text
}

const twoDays = " prices: 2024-01-30 10.5, 2024-01-31 11.25"

var layouts = []struct{ trap, content, column, want string }{
	{"adjusted close first", "Date,Open,Close,Adj Close,Volume\n2024-01-30,1,2,10.5,7\n2024-01-31,3,4,11.25,9\n", "", "Adj Close" + twoDays},
	{"another column", "Date,Open,Close\n2024-01-30,10.5,2\n2024-01-31,11.25,4\n", " OPEN ", "Open" + twoDays},
	{"close before last", "Date;Last;Close\n30/01/2024;1.5;10.5;\n31/01/2024;2.5;11.25;\n", "", "Close" + twoDays},
	{"previous close", "Date,Prev Close,Close\n2024-01-30,9,10.5\n2024-01-31,10.5,11.25\n", "", "Close" + twoDays},
	{"id, constant and volume", "n,Date,Unit,Volume,X\n1,2024-01-29,4,90,\n2,2024-01-30,4,70,10.5\n3,2024-01-31,4,80,11.25\n", "", "X" + twoDays},
	{"a plain heading first", "Date,Value,Price/Earnings,Price\n2024-01-30,900,20,10.5\n2024-01-31,800,21,11.25\n", "", "Price" + twoDays},
	{"times with dots", "Date,X\n30/01/2024 16.00.00,10.5\n31.1.2024 klo 16.00.00,11.25\n", "", "X" + twoDays},
	{"Korean dates", "Date,X\n2024. 1. 30 오후 3:30:00,10.5\n2024년 01월 31일,11.25\n", "", "X" + twoDays},
	{"dates from SAS and in a formula", "Date,X\n30Jan2024:00:00:00,10.5\n=\"2024-01-31\",11.25\n", "", "X" + twoDays},
	{"dates without marks", "Date;X\n30012024;10,5\n31012024;11,25\n", "", "X" + twoDays},
	{"keys that look like money", "Date;D0;Value\n2024-01-30;EUR1;1\n2024-01-30;GBP1;10.5\n2024-01-31;EUR1;2\n2024-01-31;GBP1;11.25\n", "GBP1", "GBP1" + twoDays},
	{"German", "Datum;Erster;Schlusskurs;Stücke\n31.01.24;1,5;11,25;1.200\n30.01.24;2,5;10,50;1.300\n", "", "Schlusskurs" + twoDays},
	{"French in Windows-1252", encoded(charmap.Windows1252, "Date\tOuverture\tClôture\n30 janv. 2024\t1\t10,5 €\n31 janv. 2024\t2\t11,25 €\n"), "", "Clôture" + twoDays},
	{"Russian in Windows-1251", encoded(charmap.Windows1251, "Дата;Откр.;Цена\n30.01.2024;1;10,5\n31.01.2024;2;11,25\n"), "", "Цена" + twoDays},
	{"Chinese in GBK", encoded(simplifiedchinese.GBK, "日期,前收盘,收盘价\n2024年1月30日,9,10.5\n2024/1/31,8,11.25\n"), "", "收盘价" + twoDays},
	{"UTF-16 without a mark", encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Date,X\r2024-01-30,10.5\r2024-01-31,11.25"), "", "X" + twoDays},
	{"titles and a footer", "Prices, daily\nExported,2024-02-05\nRows,2\n\nDate,X\n2024-01-30,10.5\n\n2024-01-31,11.25\nTotal,21.75\nCopyright 2024\n", "", "X" + twoDays},
	{"a row of units", "Date,X,Y\n,USD,EUR\n2024-01-30,10.5,1\n2024-01-31,11.25,2\n", "", "X" + twoDays},
	{"three header rows", "Price,Open,Open,Close,Close\nTicker,A,LOW,A,LOW\nDate,,,,\n2024-01-30,1,2,3,10.5\n2024-01-31,4,5,6,11.25\n", "low", "LOW" + twoDays},
	{"tickers above fields", "Ticker,A,,B,\nPrice,Open,Close,Open,Close\n2024-01-30,1,2,10.5,3\n2024-01-31,4,5,11.25,6\n", "B Open", "B Open" + twoDays},
	{"prefixed names", "Index,A.Open,A.Close,B.Open,B.Close\n2024-01-30,1,2,3,10.5\n2024-01-31,4,5,6,11.25\n", "B", "B" + twoDays},
	{"R row names", "\"Open\" \"Close\"\n\"2024-01-30\" 1 10.5\n\"2024-01-31\" 2 11.25\n", "", "Close" + twoDays},
	{"no header", "2024.01.30,00:00,10.4,10.6,10.1,10.5,900\n2024.01.31,00:00,10.5,11.5,10.4,11.25,800\n", "", "Close" + twoDays},
	{"long", "Date,Close,Name\n2024-01-30,1,A\n2024-01-30,10.5,B\n2024-01-31,2,A\n2024-01-31,11.25,B\n", "B", "B" + twoDays},
	{"long with numeric codes", "code,date,close\n7,20240130,1\n7,20240131,2\n8,20240130,10.5\n8,20240131,11.25\n", "8", "8" + twoDays},
	{"side by side", "Date,A,,Date,B\n2023-05-01,1,,2024-01-30,10.5\n2023-05-02,2,,2024-01-31,11.25\n2023-05-03,3\n", "B", "B" + twoDays},
	{"aligned text", "Date          Open   Adj Close\nJan 30, 2024  1.5    10.5\nJan 31, 2024  2.5    11.25\n", "", "Adj Close" + twoDays},
	{"single spaces", "Date Open Adj Close\n30 Jan 2024 1.5 10.5\n31 Jan 2024 2.5 11.25\n", "", "Adj Close" + twoDays},
	{"Markdown", "| Date | X |\n|---|---|\n| 2024-01-30 | 10.5 |\n| 2024-01-31 | 11.25 |\n", "", "X" + twoDays},
	{"declared separator", "sep=^\nDate^X\n2024-01-30^10.5\n2024-01-31^11.25\n", "", "X" + twoDays},
	{"lines in one cell", "\"Date,X\"\n\"2024-01-30,10.5\"\n\"2024-01-31,11.25\"\n", "", "X" + twoDays},
	{"a stray quote", "Date,X,Note\n2024-01-30,10.5,\"oops\n2024-01-31,11.25,fine\n", "", "X" + twoDays},
	{"a repeated header", "Date,X\n2024-01-30,10.5\nDate,X\n2024-01-31,11.25\n", "", "X" + twoDays},
	{"zones", "Date,X\n2024-01-30 00:00:00+09:00,10.5\n2024-01-31T23:30:00-05:00,11.25\n", "", "X" + twoDays},
	{"serials", "Date,X\n45321,10.5\n45322,11.25\n", "", "X" + twoDays},
	{"seconds and milliseconds", "unix,X\n1706572800.0,10.5\n1706659200000,11.25\n", "", "X" + twoDays},
	{"year, month and day apart", "Year,Month,Day,X\n2024,1,30,10.5\n2024,1,31,11.25\n", "", "X" + twoDays},
	{"a year of two digits apart", "Year,Month,Day,X\n24,1,30,10.5\n24,Jan,31,11.25\n", "", "X" + twoDays},
	{"intraday", "Date,Time,X\n1/31/2024,4:00 PM,11.25\n1/31/2024,9:30 AM,7\n1/30/2024,12:05 AM,8\n1/30/2024,1:00 PM,10.5\n", "", "X" + twoDays},
	{"missing and repeated", "Date,X\n2024-01-25,null\n2024-01-26,.\n2024-01-29,0\n2024-01-30,10.5\n2024-01-30,10.50\n2024-01-31,11.25\n2024-02-01,#N/A\n", "", "X" + twoDays},
	{"thousands proved by another column", "Data,Último,Var%\n30.01.2024,119.380,\"-0,11%\"\n31.01.2024,120.000,\"0,5%\"\n", "", "Último prices: 2024-01-30 119380, 2024-01-31 120000"},
	{"thousands proved by smoothness", "Date\tX\n2024-01-30\t998\n2024-01-31\t1.002\n", "", "X prices: 2024-01-30 998, 2024-01-31 1002"},
	{"prices the size of serials", "Dow,Gold\n38000,2001\n38120,2005\n38050,2003\n38051,2009\n", "", "Dow prices: 38000, 38120, 38050, 38051"},
	{"accounting", "Day;P&L\n1;(1'200.50)\n2;$300\n3;−4 000.25\n4;5-\n", "", "P&L pnl: -1200.5, 300, -4000.25, -5"},
	{"a bare column", "0,012\n-0,02\n0,003\n", "", "column 1 returns: 0.012, -0.02, 0.003"},
	{"a row number and a price", "day,price\n1,125\n2,127\n3,124\n", "", "price prices: 125, 127, 124"},
	{"percent signs", "x\n0.01%\n-0.02%\n0%\n", "", "x percent: 0.01, -0.02, 0"},
	{"percent by size", "x\n1.2\n-0.8\n0.3\n", "", "x percent: 1.2, -0.8, 0.3"},
	{"a rate through zero", "Rate\n0.03\n0.02\n0.01\n0\n-0.01\n-0.02\n-0.03\n", "", "Rate prices: 0.03, 0.02, 0.01, 0, -0.01, -0.02, -0.03"},
	{"escape codes", "Date,\"A\x1b[31m\u202e\nB\"\n2024-01-30,10.5\n2024-01-31,11.25\n", "", "A[31m B" + twoDays},
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts {
		if s, err := readSeries(c.content, c.column, data.Options{}); err != nil {
			t.Errorf("%s: %v", c.trap, err)
		} else if got := summary(s); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.trap, got, c.want)
		}
	}
}

func TestFaultsNameThePlaceAndTheWayOut(t *testing.T) {
	for _, c := range []struct {
		content, want string
		settle        data.Options
	}{
		{"Date,X\n01/02/2024,1\n01/03/2024,2\n01/04/2024,3\n", `f.csv, line 2, column "Date": "01/02/2024" and every other date fits two orders; choose with --date-order`, data.Options{DateOrder: "mdy"}},
		{"Date,X\n2024-01-30,1\n2024-01-31,2\n2024-01-30,3\n", `line 4, column "X": "3" is a second value for 2024-01-30, which has "1" on line 2; remove one, or use --duplicates`, data.Options{Duplicates: "last"}},
		{"Date,X\n13/01/2024,1\n14/01/2024,2\n01/15/2024,3\n", `line 4, column "Date": "01/15/2024" is not a date in the order dmy`, data.Options{}},
		{"Date,X\n2024-02-28,1\n2024-02-30,2\n", `line 3, column "Date": "2024-02-30" is not a day of the calendar`, data.Options{}},
		{"Date,X\n2024-02-27,1\n2024-02-28,2\n2024-0229,2\n", `line 4, column "Date": "2024-0229" is not a date`, data.Options{}},
		{"Date,X\n2024W01,1\n2024W02,2\n", `line 2, column "Date": "2024W01" is not a date`, data.Options{}},
		{"When,X\nR6.2.23,1.5\nR6.2.22,2.5\n", `line 2, column "When": "R6.2.23" is not a date`, data.Options{}},
		{"Date,X\n30/01/2024 circa 16,1.5\n31/01/2024 circa 16,2.5\n", `"30/01/2024 circa 16" is not a date`, data.Options{}},
		{"Date,Open,Close\n2024-01-30,1,5 kg\n2024-01-31,2,6 kg\n", `line 2, column "Close": "5 kg" is not a number`, data.Options{}},
		{"x\nabout 0.12\n0.13\n0.14\n", `line 2, column "x": "about 0.12" is not a number`, data.Options{}},
		{"Date,X\n2024-01-30,1\n2024-01-31,1e999\n", `"1e999" is not a number`, data.Options{}},
		{"Date;X\n2024-01-29;1,5\n2024-01-30;1,6\n2024-01-31;1.7\n", `"1.7" is not a number with a decimal comma`, data.Options{}},
		{"Date,X\n2024-01-30,998.5\n2024-01-31,1,002.5\n", `line 3, column "X": "1" and "002.5" look like one number cut at its comma`, data.Options{}},
		{",2024-01-01,2024-01-02,2024-01-03,2024-01-04,2024-01-05\nA,1,2,3,4,5\nB,2,3,4,5,6\n", "the dates run across", data.Options{}},
		{"Date,Volume\n2024-01-30,1\n2024-01-31,2\n", "no column of prices or returns, only Date, Volume", data.Options{}},
		{"", "it is empty", data.Options{}},
		{"\x7fELF\x02\x01\x01\x00\x00\x00\x03\x00>\x00\x01", "it is a binary file", data.Options{}},
		{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "the workbook is damaged", data.Options{}},
		{"PK\x03\x04 and no more", "zip file is damaged", data.Options{}},
		{"\x1f\x8b\x08 and no more", "the gzip file is damaged", data.Options{}},
		{"<!DOCTYPE html><p>404", "it is a web page", data.Options{}},
	} {
		if _, err := readSeries(c.content, "", data.Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q:\n got %v\nwant %s", c.content, err, c.want)
		}
		if _, err := readSeries(c.content, "", c.settle); c.settle != (data.Options{}) && err != nil {
			t.Errorf("%+v does not settle it: %v", c.settle, err)
		}
	}
	if _, err := data.Open(t.TempDir(), data.Options{}); err == nil || !strings.Contains(err.Error(), "it is a folder") {
		t.Errorf("a folder: %v", err)
	}
}

func TestDateOrderFromSpacing(t *testing.T) {
	monthly := "Date,X\n"
	for month := range 30 {
		monthly += fmt.Sprintf("01/%02d/%d,%d\n", month%12+1, 2020+month/12, 100+month*month)
	}
	s, err := readSeries(monthly, "", data.Options{})
	if err != nil || s.Dates[1].String() != "2020-02-01" || !strings.Contains(strings.Join(s.Notices, "\n"), "read as dmy") {
		t.Errorf("%+v, %v", s, err)
	}
}

// Each of these dates is valid in two orders, and only the rows' own order tells.
func TestTwoDigitYearsInAnyPlace(t *testing.T) {
	for _, layout := range []string{"06/01/02", "02/01/06", "01/02/06", "060102", "020106"} {
		s, err := readSeries("Date,X\n"+everyDay(730, layout, func(day int) string { return fmt.Sprint(100+day, ".5") }), "", data.Options{})
		if err != nil || s.Dates[0].String() != "2018-01-01" || !slices.IsSorted(s.Values) {
			t.Errorf("%s is misread: %v", layout, err)
		}
	}
}

func TestTheCloseIsFoundByItsBehaviour(t *testing.T) {
	closing := func(day int) float64 { return 100 + float64(day*day*7%11) }
	for header, order := range map[string]string{"t,o,h,l,c": "ohlc", "t,w,x,y,z": "clho", "": "lhoc"} {
		rows := everyDay(60, time.DateOnly, func(day int) string {
			o, c := closing(day)+0.125, closing(day+1)
			bar := map[byte]float64{'o': o, 'c': c, 'h': max(o, c) + 0.5, 'l': min(o, c) - 0.5}
			return fmt.Sprint(bar[order[0]], ",", bar[order[1]], ",", bar[order[2]], ",", bar[order[3]])
		})
		if s, err := readSeries(header+"\n"+rows, "", data.Options{}); err != nil || s.Values[0] != closing(1) || len(s.Notices) != 1 {
			t.Errorf("%s: %+v, %v", order, s, err)
		}
	}
	// Four rates that keep their order are four assets.
	rates := everyDay(60, time.DateOnly, func(day int) string {
		x := closing(day) / 100
		return fmt.Sprint(4+x, ",", 4.1+x, ",", 4.2+x, ",", 4.3+x)
	})
	if file, err := data.Read("f.csv", strings.NewReader("Date,A,B,C,D\n"+rates), data.Options{}); err != nil || fmt.Sprint(file.Names()) != "[A B C D]" {
		t.Errorf("%v, %v", file, err)
	}
}

func TestSkippedRowsAreCounted(t *testing.T) {
	s, err := readSeries("Date,X\n2024-01-25,null\n2024-01-26,\n2024-01-29,0\n2024-01-30,10.5\n2024-01-30,10.5\n,3\n2024-01-31,11\nSource: us\n", "", data.Options{})
	want := "[{missing value 2} {no date 1} {text among or below the data 1} {a price of 0 1} {a repeated date with the same value 1}]"
	if err != nil || fmt.Sprint(s.Skipped) != want {
		t.Errorf("%+v, %v", s, err)
	}
}

func TestNotices(t *testing.T) {
	for want, content := range map[string]string{
		"on 2024-01-04, which looks like a split": daily(100, 101, 100, 50.2, 50.5, 50.1),
		"looks like a change of unit":             daily(1.5, 1.51, 150, 151, 150.5),
		"stale for 11 rows from 2024-01-02":       daily(4, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 6),
		"gap of 58 days from 2024-01-03":          daily(4, 4.1, 4.2) + "2024-03-01,4.3\n",
		"weekly":                                  "Date,X\n2024-01-01,1\n2024-01-08,1.1\n2024-01-15,1.2\n",
		"monthly":                                 "Date,X\n2024-01,1\n2024-02,1.1\n2024-03,1.2\n",
		"start in the year 2567":                  "Date,X\n30/01/2567,1\n31/01/2567,1.1\n",
		"for a running total":                     "Date,P&L\n" + everyDay(40, time.DateOnly, func(day int) string { return fmt.Sprint(day - 5) }),
		"last price is used":                      "Date,X\n2024-01-01 09:00,1\n2024-01-01 10:00,1.1\n",
		`"1,234" was read as 1234`:                "Date\tX\n2024-01-01\t1,230\n2024-01-02\t1,234\n",
	} {
		if s, err := readSeries(content, "", data.Options{}); err != nil || len(s.Notices) != 1 || !strings.Contains(s.Notices[0], want) {
			t.Errorf("want the one notice %q, got %+v, %v", want, s, err)
		}
	}
}
