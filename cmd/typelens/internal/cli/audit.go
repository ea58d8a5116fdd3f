package cli

import "github.com/spf13/cobra"

func (s *session) auditCommand() *cobra.Command { return &cobra.Command{Use: "audit"} }
