package workbook

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"varscope/data/internal/table"
)

// xlsx is an open Office Open XML workbook.
type xlsx struct {
	parts   map[string]*zip.File // by lower-case name
	strings []string
	styles
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// OpenXLSX lists the worksheets of an archive that is a workbook.
func OpenXLSX(archive *zip.Reader) ([]Sheet, error) {
	x := &xlsx{parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		x.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	if x.parts["xl/workbook.bin"] != nil {
		return nil, errors.New("it is an .xlsb workbook; open it in Excel and save it as .xlsx or CSV")
	}
	main := "xl/workbook.xml"
	if roots, err := x.relationships(""); err == nil && target(roots, "/officeDocument") != "" {
		main = target(roots, "/officeDocument")
	}
	if strings.HasPrefix(main, "word/") || strings.HasPrefix(main, "ppt/") {
		return nil, errors.New("it is a Word or PowerPoint file; copy its table into a spreadsheet")
	}
	sheets, err := x.open(main)
	if err == nil && sheets == nil {
		err = errors.New("it has no sheets")
	}
	if err != nil {
		return nil, damaged(err)
	}
	return sheets, nil
}

func (x *xlsx) open(main string) (sheets []Sheet, err error) {
	var book struct {
		Properties struct {
			From1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := x.decode(main, &book); err != nil {
		return nil, err
	}
	x.from1904 = book.Properties.From1904 == "1" || book.Properties.From1904 == "true"
	related, err := x.relationships(main)
	if err != nil {
		return nil, err
	}
	if err := x.readStyles(target(related, "/styles")); err != nil {
		return nil, err
	}
	if err := x.readStrings(target(related, "/sharedStrings")); err != nil {
		return nil, err
	}
	parts := map[string]string{}
	for _, r := range related {
		parts[r.ID] = r.Target
	}
	for _, sheet := range book.Sheets {
		read := func() (*table.Table, error) { return x.readSheet(sheet.Name, parts[sheet.ID]) }
		sheets = append(sheets, Sheet{Name: sheet.Name, Hidden: strings.HasSuffix(strings.ToLower(sheet.State), "hidden"), Read: read})
	}
	return sheets, nil
}

// parse hands a part to a parser, and then reads what is left, so that its checksum is verified.
func (x *xlsx) parse(name string, parser func(*xml.Decoder) error) error {
	part := x.parts[strings.ToLower(name)]
	if part == nil {
		return errors.New("a part is missing: " + name)
	}
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	if err := parser(xml.NewDecoder(r)); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, r)
	return err
}

func (x *xlsx) decode(name string, into any) error {
	return x.parse(name, func(d *xml.Decoder) error { return d.Decode(into) })
}

// relationships lists those of a part, with their targets as names of parts.
func (x *xlsx) relationships(part string) ([]relationship, error) {
	var list struct {
		All []relationship `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	err := x.decode(folder+"_rels/"+name+".rels", &list)
	for i, r := range list.All {
		if !strings.HasPrefix(r.Target, "/") {
			r.Target = folder + r.Target
		}
		list.All[i].Target = strings.TrimPrefix(path.Clean(r.Target), "/")
	}
	return list.All, err
}

func target(all []relationship, kind string) string {
	for _, r := range all {
		if strings.HasSuffix(r.Type, kind) {
			return r.Target
		}
	}
	return ""
}

func (x *xlsx) readStyles(part string) error {
	if x.parts[strings.ToLower(part)] == nil {
		return nil
	}
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var sheet struct {
		Formats []format `xml:"numFmts>numFmt"`
		Styles  []format `xml:"cellXfs>xf"`
	}
	err := x.decode(part, &sheet)
	x.codes = map[int]string{}
	for _, f := range sheet.Formats {
		x.codes[f.ID] = f.Code
	}
	for _, style := range sheet.Styles {
		x.formats = append(x.formats, style.ID)
	}
	return err
}

func (x *xlsx) readStrings(part string) error {
	if x.parts[strings.ToLower(part)] == nil {
		return nil
	}
	return x.parse(part, func(d *xml.Decoder) error {
		return eachElement(d, func(element xml.StartElement) error {
			if element.Name.Local != "si" {
				return nil
			}
			text, _, err := content(d)
			x.strings = append(x.strings, text)
			return err
		})
	})
}
