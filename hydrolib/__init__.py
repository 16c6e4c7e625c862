"""Pipe friction and sediment transport, one module a subject. Import the module you need."""
