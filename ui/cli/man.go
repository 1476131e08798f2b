package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"varscope/ui/internal/settings"
)

// manCommand prints the man page for the packages. Like cobra's __complete, it has a name that hides no user's file.
func manCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "__man",
		Hidden: true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(cmd.OutOrStdout(), manPage(cmd.Root()))
			return err
		},
	}
}

// manPage is one page for all commands, since they share most flags: cobra's own generator would repeat those on a page for each.
func manPage(root *cobra.Command) string {
	root.InitDefaultHelpFlag()
	root.InitDefaultVersionFlag()
	page := fmt.Sprintf(".TH VARSCOPE 1 \"\" \"varscope %s\" \"User Commands\"\n.nh\n.ad l\n", root.Version) +
		".SH NAME\nvarscope \\- " + roff(root.Short) +
		".SH SYNOPSIS\n" + roff(root.UseLine()) + ".br\n" + roff("varscope COMMAND [FILE...] [flags]") +
		".SH DESCRIPTION\n" + roff(root.Long) +
		".SH EXAMPLES\n" + manExample(root) +
		".SH OPTIONS\n" + manFlags(root, "") +
		".SH COMMANDS\n"
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			page += ".SS " + roff(cmd.CommandPath()+strings.TrimPrefix(cmd.Use, cmd.Name())) +
				roff(cmp.Or(cmd.Long, cmd.Short)) + manExample(cmd) + manFlags(cmd, "")
		}
	}
	for _, group := range append(slices.Clone(settings.Groups), displayGroup) {
		page += ".SH " + roff(strings.ToUpper(string(group))+" FLAGS") + manFlags(root, string(group))
	}
	return page + ".SH ENVIRONMENT\n" +
		".TP\n.B NO_COLOR\nIf set, nothing is coloured.\n" +
		".TP\n.B " + noHistory + "\n" + roff("If set, acts as --no-history.") +
		".SH SEE ALSO\n" + roff("In the explorer, i explains the screen and ? lists the keys.\n"+
		"The whole manual is in the folder docs of the archive, or of /usr/share/doc/varscope.")
}

func manExample(cmd *cobra.Command) string {
	if !cmd.HasExample() {
		return ""
	}
	return ".PP\n.nf\n" + roff(cmd.Example) + ".fi\n"
}

// manFlags lists a command's flags of one group. The group "" holds those that are its own.
func manFlags(cmd *cobra.Command, group string) (list string) {
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden || strings.Join(flag.Annotations[groupAnnotation], "") != group {
			return
		}
		name := "--" + flag.Name
		if flag.Shorthand != "" {
			name = "-" + flag.Shorthand + ", " + name
		}
		value, help := pflag.UnquoteUsage(flag)
		// A switch shows no default, since that of --ascii depends on where the page is made.
		if flag.NoOptDefVal == "" {
			name += " " + value
			if flag.DefValue != "" && flag.DefValue != "0" {
				help += " (default " + flag.DefValue + ")"
			}
		}
		list += ".TP\n.B " + roff(name) + roff(help)
	})
	return list
}

// roff writes text as lines in which man finds no request and no escape. It reads ASCII only.
func roff(text string) string {
	var out strings.Builder
	for line := range strings.Lines(strings.TrimRight(text, "\n") + "\n") {
		switch line[0] {
		case '\n':
			out.WriteString(".PP")
		case '.':
			out.WriteString(`\&`)
		}
		for _, r := range line {
			switch {
			case r == '\\':
				out.WriteString(`\e`)
			case r == '-':
				out.WriteString(`\-`)
			case r == '\'':
				out.WriteString(`\(aq`)
			case r == '"':
				out.WriteString(`\(dq`)
			case r > '~':
				fmt.Fprintf(&out, `\[u%04X]`, r)
			default:
				out.WriteRune(r)
			}
		}
	}
	return out.String()
}
