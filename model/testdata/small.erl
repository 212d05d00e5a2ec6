! Büro
SET total = 2.5
IF total > 2
  SET setpoint = total + 20
ENDIF
