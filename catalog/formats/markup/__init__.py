"""What the XML formats share: safe streamed parsing, typed fields and escaped output."""
