package data_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"varscope/data"
)

// Each file stands for a kind of fault. The index gives its right reading.
func TestTheIndexedFiles(t *testing.T) {
	index, err := os.Open("testdata/files/INDEX.tsv")
	if err != nil {
		t.Fatal(err)
	}
	defer index.Close()
	reader := csv.NewReader(index)
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	causes := map[string]string{
		"damaged_midway.xlsx": "damaged (near row 601", "formulas_without_values.xlsx": "no stored value",
		"day_by_month_grid.csv": "months run across",
	}
	for _, row := range rows[1:] {
		content, err := os.ReadFile("testdata/files/" + row[0])
		if err != nil {
			t.Fatal(err)
		}
		s, err := readSeries(string(content), strings.TrimPrefix(row[1], "--column "), data.Options{})
		if err != nil || row[2] == "refuse" {
			if err == nil || causes[row[0]] == "" || !strings.Contains(err.Error(), causes[row[0]]) {
				t.Errorf("%s: %v", row[0], err)
			}
			continue
		}
		first, _ := strconv.ParseFloat(row[6], 64)
		last, _ := strconv.ParseFloat(row[7], 64)
		end := len(s.Values) - 1
		got := fmt.Sprint(s.Kind, " ", end+1, " ", s.Dates[0], " ", s.Dates[end], " ", s.Values[0], s.Values[end])
		if want := fmt.Sprint(strings.Join(row[2:6], " "), " ", first, last); got != want {
			t.Errorf("%s:\n got %s\nwant %s", row[0], got, want)
		}
	}
}

func zipped(files ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for file := range slices.Chunk(files, 2) {
		member, _ := w.Create(file[0])
		_, _ = io.WriteString(member, file[1])
	}
	_ = w.Close()
	return b.String()
}

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return b.String()
}

const threeDays = "Date,Close\n2024-01-29,10\n2024-01-30,10.5\n2024-01-31,11.25\n"

var containers = map[string]string{
	"records": `[{"date":"2024-01-29","open":1,"close":10},{"date":"2024-01-30","close":10.5},{"close":"11.25","date":"2024-01-31"}]`,
	"nested records": `{"status":"ok","data":[{"t":1706486400000,"ohlc":{"close":10}},{"t":1706572800000,"ohlc":{"close":10.5}},` +
		`{"t":1706659200000,"ohlc":{"close":11.25}}]}`,
	"lines":          `{"Date":"2024-01-29","X":10}` + "\n" + `{"Date":"2024-01-30","X":10.5}` + "\n" + `{"Date":"2024-01-31","X":11.25}`,
	"values by date": `{"bpi":{"2024-01-26":NaN,"2024-01-29":10,"2024-01-30":10.5,"2024-01-31":11.25},"note":"x"}`,
	"numbered fields": `{"Meta":{"1. Symbol":"X"},"Daily":{"2024-01-31":{"1. open":"9","4. close":"11.25"},` +
		`"2024-01-30":{"1. open":"8","4. close":"10.5"},"2024-01-29":{"1. open":"7.5","4. close":"10"}}}`,
	"columns by date": `{"Open":{"1706486400000":7,"1706572800000":9,"1706659200000":8},` +
		`"Close":{"1706486400000":10,"1706572800000":10.5,"1706659200000":11.25}}`,
	"named rows": `{"columns":["Date","Open","Close"],"data":[["2024-01-29",7,10],["2024-01-30",9,10.5],["2024-01-31",8,11.25]]}`,
	"bare rows":  `{"prices":[[1706486400000,10],[1706572800000,10.5],[1706659200000,11.25]]}`,
	"parallel arrays": `{"chart":{"result":[{"meta":{"ranges":["1d","5d"]},"timestamp":[1706538600,1706625000,1706711400],` +
		`"indicators":{"quote":[{"open":[7,9,8],"close":[10,10.5,11.25]}]}}]}}`,
	"a zip with other files": zipped("licence.pdf", "%PDF-1.4", "__MACOSX/._a.csv", "\x00\x05", "notes.txt", "Read me", "d/a.csv", threeDays),
	"a padded gzip":          gzipped(threeDays) + strings.Repeat("\x00", 500),
	"open_time":              "open_time,close\n1706486400000,10\n1706572800000,10.5\n1706659200000,11.25\n",
	"a long quote":           "Date,Note,Close\n2024-01-29,\"" + strings.Repeat("9,", 9000) + "\",10\n2024-01-30,,10.5\n2024-01-31,,11.25\n",
	"numbers in headings":    "Date\tVaR 99\tClose\n2024-01-29\t1\t10\n2024-01-30\t2\t10.5\n2024-01-31\t4\t11.25\n",
	"headings one short":     "AAPL,MSFT\n2024-01-29,10,7\n2024-01-30,10.5,9\n2024-01-31,11.25,8\n",
}

func TestContainersAndShapes(t *testing.T) {
	for name, content := range containers {
		s, err := readSeries(content, "", data.Options{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !strings.HasSuffix(summary(s), "prices: 2024-01-29 10, 2024-01-30 10.5, 2024-01-31 11.25") {
			t.Errorf("%s: %s", name, summary(s))
		}
	}
}

func TestForeignFilesAreRefusedByName(t *testing.T) {
	for want, content := range map[string]string{
		"Parquet": "PAR1\x15\x04", ".ods": zipped("mimetype", "x", "content.xml", "<a/>"), ".mat": "MATLAB 5.0 MAT-file, Platform",
		"R data": gzipped("X\n\x00\x00\x00\x03\x00\x04"), ".RData": gzipped("RDX3\nX\n"),
		"holds no table": `{"Error Message": "Invalid API call"}`, "the JSON is damaged": `[{"date":"2024-01-29","x":1},{"date":`,
	} {
		if _, err := readSeries(content, "", data.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func price(day int) float64 { return 100 + float64(day*day*7%11) }

func TestTheDefaultIsJudgedByItsValues(t *testing.T) {
	for name, decoy := range map[string]func(day int) any{
		"a second date":  func(day int) any { return 13961011 + day%19 + day/19*100 },
		"a closing time": func(day int) any { return 1514851199999 + 86400000*day },
		"a serial date":  func(day int) any { return 43101.5 + float64(day) },
		"a rate":         func(day int) any { return 1.5 + float64(day/15)/4 },
		"a volume":       func(day int) any { return 1000 + 900*(day*day*5%7) + day },
	} {
		rows := everyDay(38, time.DateOnly, func(day int) string { return fmt.Sprint(decoy(day), ",", price(day)) })
		if s, err := readSeries("Date,A,B\n"+rows, "", data.Options{}); err != nil || s.Name != "B" {
			t.Errorf("%s: %+v, %v", name, s, err)
		}
	}
}

func TestTwoAssetsAreNeverSpliced(t *testing.T) {
	rows := func(cells string) string {
		return everyDay(30, time.DateOnly, func(day int) string { return fmt.Sprint(cells, price(day)) })
	}
	other := strings.ReplaceAll(rows("2.5,"), ",1", ",2")
	content := "Date,Strike,Close\n" + rows("1.5,") + other
	if _, err := readSeries(content, "", data.Options{}); err == nil || strings.Contains(err.Error(), "--duplicates") {
		t.Errorf("got %v", err)
	}
	if s, err := readSeries(content, "2.5", data.Options{AssetColumn: "strike"}); err != nil || s.Values[0] != 200 || len(s.Values) != 30 {
		t.Errorf("%+v, %v", s, err)
	}
	// A header over each asset, or over each page, begins no other table.
	headed := "Date,Name,Close\n" + rows("A,") + "Date,Name,Close\n" + strings.ReplaceAll(other, "2.5,", "B,")
	if s, err := readSeries(headed, "B", data.Options{}); err != nil || s.Values[0] != 200 {
		t.Errorf("%+v, %v", s, err)
	}
	paged := strings.Replace("Date,Close\n"+rows(""), "2018-01-15", "Date,Close\n2018-01-15", 1)
	if s, err := readSeries(paged, "", data.Options{}); err != nil || len(s.Values) != 30 || len(s.Notices) > 0 {
		t.Errorf("%+v, %v", s, err)
	}
}

func TestTheDateColumnCanBeChosen(t *testing.T) {
	const content = "Traded,Settled,Close\n2024-01-26,2024-01-30,10.5\n2024-01-29,2024-01-31,11.25\n"
	for choice, want := range map[string]string{"settled": "Close" + twoDays, "2": "Close" + twoDays, "none": "Close prices: 10.5, 11.25"} {
		if s, err := readSeries(content, "", data.Options{DateColumn: choice}); err != nil || summary(s) != want {
			t.Errorf("%s: %+v, %v", choice, s, err)
		}
	}
}

func TestRealEventsGetNoNotice(t *testing.T) {
	for name, content := range map[string]string{
		"a crash":            daily(20.2, 19.75, 17.36, 9.12, 13.77, 15.06, 15.87, 15.17),
		"a lone collapse":    daily(100, 101, 100, 41, 41.5, 41.2),
		"a national holiday": daily(4, 4.1, 4.2) + "2024-01-15,4.3\n2024-01-16,4.2\n",
		"a volume":           daily(100, 230, 90, 400, 120, 60, 900, 110, 250, 80, 170, 20, 300),
	} {
		if s, err := readSeries(content, "", data.Options{}); err != nil || len(s.Notices) > 0 {
			t.Errorf("%s: %+v, %v", name, s, err)
		}
	}
}
