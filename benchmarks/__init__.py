"""Speed, as ratios measured in one run. Start with ``python workbook.py bench``."""
