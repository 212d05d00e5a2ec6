IF x > 100
  SET loud = @WarnEp 7
ENDIF
SET ratio = 1 / x
