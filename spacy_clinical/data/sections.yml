# Section names and their titles (model-labelled). Titles are separated by "|". They match in
# any letter case, "and" also as "&" or "/", and with or without a final "s".
#
# A heading that is not listed ends the current section if both are written alike, unless the
# section's `subheadings` is true or holds one of the heading's words. A `brief` section also ends
# where its content does: at a new paragraph that is no list item and opens with none of those words.
chief_complaint:
  titles: chief complaint | cc | presenting complaint | presenting problem | reason for visit |
    reason for admission | reason for consultation | reason for consult | reason for referral |
    pc | c and o | reason for attendance | reason for encounter | rfv
history_of_present_illness:
  titles: history of present illness | history of the present illness | hpi | present illness |
    history of presenting illness | history of presenting complaint | history | hx | subjective |
    brief history | clinical history | interval history |
    hpc | hopc | hopi | interval event | overnight event | clinical detail | clinical information
indication:
  titles: indication | indication for procedure | indications for procedure | reason for exam |
    indication for surgery | indications for surgery | indications for operation
past_medical_history:
  titles: past medical history | pmh | pmhx | medical history | past history | past illness |
    previous medical history | past psychiatric history | past medical and surgical history |
    significant past medical history | other medical history |
    phx | pmhx and pshx | pmh and psh | past hx | past medical hx | medical hx | background | bg |
    comorbidities | co morbidities | psych hx | psychiatric history | past ocular history |
    obstetric history
  brief: true
past_surgical_history:
  titles: past surgical history | psh | pshx | surgical history | past surgeries |
    previous surgeries | prior surgeries |
    surgical hx | past surgical hx | previous operation
  brief: true
problem_list:
  titles: problem list | active problem | problem |
    issue | active issue | current problem
  subheadings: true
family_history:
  titles: family history | fh | fhx | family hx | fam hx | family medical history |
    family psychiatric history |
    fmh | fmhx | family | family psych hx | family history of note | fam h
  brief: true
  subheadings: mother | father | parent | sister | brother | sibling | son | daughter | children |
    aunt | uncle | cousin | grandmother | grandfather | grandparent | maternal | paternal | mom | dad |
    mum | family | relative | niece | nephew | twin
social_history:
  titles: social history | shx | social hx | social | habit | personal history |
    personal and social history | family and social history | social and family history |
    family social history | shx and fhx | fhx and shx |
    sh | soc hx | soc | social circumstance | substance use | substance use history
medications:
  titles: medication | med | current medication | current med | home medication | home med |
    medications at home | medication history | medications on admission | admission medication |
    discharge medication | medications on discharge | outpatient medication | medication list |
    prescription |
    dh | dhx | drug history | drug hx | regular medication | regular med | repeat medication |
    current outpatient medication | scheduled med | prn med | inpatient medication |
    active medication | discharge med | tto | tta | medicine
allergies:
  titles: allergies | allergy | drug allergies | medication allergies | known allergies |
    allergies to medication | allergies and adverse reaction |
    all | allergen | adr | adverse drug reaction | allergies and intolerance | allergies and adr |
    intolerance | allergy status | allergies and reaction | allergies and sensitivities |
    food allergies
  brief: true
immunizations:
  titles: immunization | immunisation | vaccination
review_of_systems:
  titles: review of system | ros | systems review | review of symptom |
    system | systemic enquiry | systems enquiry
  subheadings: true
vital_signs:
  titles: vital sign | vital |
    ob | observation | triage vital
  subheadings: true
physical_exam:
  titles: physical examination | physical exam | exam | examination | objective | general exam |
    gen exam | on examination | mental status examination | mental status exam |
    neurological examination | neurologic examination |
    o and e | oe | ex | pe | mse | mental state examination | mental state | discharge exam |
    examination finding
  subheadings: true
results:
  titles: laboratory data | laboratory | lab | laboratory studies | lab studies | lab result |
    laboratory result | result | diagnostic studies | diagnostic data | studies | imaging |
    radiology | pathology | investigation |
    ix | blood | data | pertinent result | microbiology | micro
  subheadings: true
findings:
  titles: finding | operative finding | intraoperative finding | gross finding | interpretation
  subheadings: true
procedure:
  titles: procedure | procedure performed | procedures performed | operation | technique |
    operation performed | operations performed | title of operation | name of operation |
    description of procedure | description of the procedure | description of operation |
    procedure in detail | procedure detail | details of procedure | operative procedure |
    operative note | procedure note
anesthesia:
  titles: anesthesia | anaesthesia
complications:
  titles: complication
hospital_course:
  titles: hospital course | brief hospital course | course | emergency department course | ed course
  subheadings: true
diagnosis:
  titles: diagnosis | diagnoses | dx | preoperative diagnosis | preoperative diagnoses |
    postoperative diagnosis | postoperative diagnoses | preop diagnosis | postop diagnosis |
    admission diagnosis | admission diagnoses | admitting diagnosis | admitting diagnoses |
    discharge diagnosis | discharge diagnoses | final diagnosis | final diagnoses |
    principal diagnosis | primary diagnosis | secondary diagnosis | secondary diagnoses
  subheadings: true
differential_diagnosis:
  titles: differential diagnosis | differential diagnoses | differential | ddx |
    dd | diff dx
  brief: true
assessment:
  titles: assessment | impression | conclusion | summary | final impression | clinical impression |
    diagnostic impression | assessment and plan | a and p | impression and plan |
    impression and recommendation | medical decision making |
    imp | mdm | ax | formulation | working diagnosis | opinion
  subheadings: true
plan:
  titles: plan | recommendation | treatment plan | plan of care | follow up | followup | disposition |
    mx | management | management plan | rec | dispo | gp action | actions for gp
  subheadings: true
instructions:
  titles: discharge instruction | patient instruction | instruction | patient education
  subheadings: true
return_precautions:
  titles: return precaution | warning sign | when to seek help |
    safety net | safety netting | safety net advice | worsening advice
  brief: true
