package decode

import (
	"bytes"
	"errors"
)

// foreign lists formats that are mistaken for price files, by how they begin.
var foreign = []struct{ start, advice string }{
	{"%pdf", "it is a PDF; export the table as CSV"},
	{"PAR1", "it is a Parquet file; export it as CSV"},
	{"ARROW1", "it is a Feather or Arrow file; export it as CSV"},
	{"MATLAB 5.0 MAT", matlab}, {"MATLAB 7.3 MAT", matlab},
	{"RDX2\n", rData}, {"RDX3\n", rData}, {"RDA2\n", rData}, {"RDA3\n", rData}, {"X\n\x00\x00\x00", rData},
	{"BZh91AY", packed}, {"\xfd7zXZ", packed}, {"7z\xbc\xaf", packed}, {"Rar!\x1a", packed}, {"\x28\xb5\x2f\xfd", packed},
	{"\x89HDF", "it is an HDF5 file; export it as CSV"},
	{"SQLite format 3", "it is an SQLite database; export the table as CSV"},
	{"<stata_dta>", "it is a Stata file; export it as CSV"},
	{"<?xml", "it is XML; open it in Excel and use Save As to make an .xlsx or CSV file"},
	{"<!doctype", webPage}, {"<html", webPage}, {"<table", webPage},
}

const (
	webPage = "it is a web page; download the data again, or open it in Excel and save it as CSV"
	matlab  = "it is a MATLAB .mat file; save it as CSV with writetable"
	rData   = "it is an R data file (.rds or .RData); save it as CSV with write.csv"
	packed  = "it is packed with something other than gzip or zip, as R data files may also be; unpack it, or export it as CSV"
)

func refuseForeign(content []byte) error {
	content = bytes.TrimSpace(content)
	for _, f := range foreign {
		start := content[:min(len(f.start), len(content))]
		if string(start) == f.start || string(bytes.ToLower(start)) == f.start {
			return errors.New(f.advice)
		}
	}
	return nil
}
