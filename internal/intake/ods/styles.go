package ods

import (
	"encoding/xml"

	"erasmus/internal/intake/zipxml"
)

// styles has those that matter, by name.
type styles map[string]style

type style struct {
	struck bool // of a cell or a run of text
	hidden bool // of a sheet
}

func (d *document) readStyle(start xml.StartElement) error {
	name, style := zipxml.Attribute(start, "name"), d.styles[zipxml.Attribute(start, "parent-style-name")]
	err := d.stream.Elements(func(properties xml.StartElement) error {
		if line := zipxml.Attribute(properties, "text-line-through-style"); line != "" {
			style.struck = line != "none"
		}
		if properties.Name.Local == "table-properties" {
			style.hidden = zipxml.Attribute(properties, "display") == "false"
		}
		return nil
	})
	if err != nil || name == "" || !style.struck && !style.hidden {
		return err
	}
	d.styles[name] = style
	const entryBytes = 64
	return d.budget.Spend(int64(entryBytes + len(name)))
}
